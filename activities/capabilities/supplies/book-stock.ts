import { listUnrevalued, lockItems, openItems, readStock, saveCosts } from '../../../db/capabilities/supplies/stock.ts';
import { insertTransaction, nextTransactionNumber } from '../../../db/capabilities/supplies/transactions.ts';
import { ledgerLinesOf } from '../../../domain/capabilities/supplies/accounting.ts';
import { planRevaluation } from '../../../domain/capabilities/supplies/plans.ts';
import { Stock } from '../../../domain/capabilities/supplies/stock.ts';
import { stockOwners, warehouses } from '../../../domain/capabilities/supplies/tables.ts';
import { type Plan, TRANSACTION_KINDS, type Transaction } from '../../../domain/capabilities/supplies/transaction.ts';
import { Worksheet } from '../../../domain/capabilities/supplies/worksheet.ts';
import { ADJUSTMENT_PERIOD, addDays, type CalendarDate, type FiscalPeriod } from '../../../domain/engine/calendar.ts';
import { groupBy, inBatches, unique } from '../../../domain/engine/collections.ts';
import type { Reference } from '../../../domain/engine/fields.ts';
import { canonicalJson, sha256 } from '../../../domain/engine/history/digest.ts';
import { codingOf, periodProblems } from '../../../domain/engine/ledger/coding.ts';
import { entryOf, type Line, netted, reversed } from '../../../domain/engine/ledger/entry.ts';
import { shortfallProblem } from '../../../domain/engine/ledger/funds.ts';
import { toAmount, totalAmount } from '../../../domain/engine/money.ts';
import { refuseErrors } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { counted } from '../../../domain/engine/words.ts';
import { type Context, inTransaction, lookupsOf, record } from '../../engine/context.ts';
import { post } from '../../engine/ledger/post.ts';

const ITEMS_PER_REVALUATION = 500;

export interface Origin extends Partial<Pick<Transaction, 'reference' | 'description' | 'happenedOn' | 'enteredBy'>> {
  readonly importId?: string | undefined;
  /** A document that has just posted `lines`, at the costs that were approved. */
  readonly document?: { readonly id: string; readonly lines: readonly Line[] };
  readonly on?: FiscalPeriod & { readonly date: CalendarDate };
}

function descriptionOf(number: string, { kind, follows, unit }: Plan, { document, reference }: Origin): string {
  if (document) return `${number}: change in average cost while ${reference} was routing`;
  return [
    `${number}: stock ${TRANSACTION_KINDS[kind].toLowerCase()}`,
    follows && `of ${follows}`,
    unit && `for ${unit}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The only way that stock changes: its entry, its movements and its balances, together. */
export async function book(tx: Context, sheet: Worksheet, plan: Plan, origin: Origin): Promise<Transaction> {
  const { lookups, number, owner } = sheet;
  const { movements, ...about } = plan;
  const { on = { ...lookups.periodOf(lookups.today), date: lookups.today }, document, importId } = origin;
  refuseErrors(periodProblems(lookups, on.date, null, on));
  const entry = entryOf(lookups, {
    kind: 'actual',
    date: on.date,
    description: descriptionOf(number, plan, origin),
    lines: netted([...ledgerLinesOf(lookups, plan), ...reversed(document?.lines ?? [])]),
    undoes: plan.kind === 'return' || plan.kind === 'reversal',
  });
  // Only a new charge to a customer can be refused. The rest records what has happened, or corrects it.
  const isFact = document !== undefined || (plan.kind !== 'issue' && plan.kind !== 'arrival');
  const source = { key: `inventory/${number}`, isFact, importId };
  const { entryIds, shortfalls } = await post(tx, lookups, [{ ...entry, ...on }], source);
  refuseErrors(shortfalls.map((shortfall) => shortfallProblem(shortfall, plan.kind === 'issue' ? 'account' : null)));

  const { member, fund } = codingOf(lookups, owner.account);
  const { reference = null, description = null, happenedOn = on.date, enteredBy = null } = origin;
  const kept: Transaction = {
    ...about,
    ...on,
    number,
    member,
    fund,
    reference,
    description,
    happenedOn,
    enteredBy,
    total: toAmount(totalAmount(plan.lines)),
    documentId: document?.id ?? null,
    entryId: entryIds[0] ?? null,
    enteredAt: tx.now().toISOString(),
  };
  await insertTransaction(tx.db, kept, movements);
  const costs = unique(plan.lines.map(({ item }) => item)).map((item) => sheet.stockOf(item).costs);
  const detail = { kind: plan.kind, total: kept.total, digest: sha256(canonicalJson([kept, movements])) };
  await Promise.all([
    saveCosts(tx.db, costs),
    record(tx, [{ actor: enteredBy, subjectType: 'inventory', subject: number, action: 'post', detail }]),
  ]);
  return kept;
}

/** The last day of last year, while either of its periods is open. Otherwise today, if that is. */
function revaluationDay(lookups: Lookups): Origin['on'] {
  const date = addDays(lookups.startOfYear(lookups.fiscalYear), -1);
  const lastMonth = { ...lookups.periodOf(date), date };
  const today = { ...lookups.periodOf(lookups.today), date: lookups.today };
  return [lastMonth, { ...lastMonth, period: ADJUSTMENT_PERIOD }, today].find(
    (on) => periodProblems(lookups, on.date, null, on).length === 0,
  );
}

async function revalue(tx: Context, lookups: Lookups, owner: string, stocks: readonly Stock[]): Promise<void> {
  const on = revaluationDay(lookups);
  const due = stocks.filter(({ costs }) => costs.baseYear < lookups.fiscalYear);
  if (!on || due.length === 0) return;
  const sheet = new Worksheet(lookups, lookups.get(stockOwners, owner), due, await nextTransactionNumber(tx.db));
  const plan = planRevaluation(sheet, due);
  if (plan.movements.length > 0) await book(tx, sheet, plan, { on });
  await saveCosts(
    tx.db,
    due.map(({ costs }) => costs),
  );
}

/** Locks an owner's stock until the transaction ends, and reads it without the claims of one document. */
export async function lockStock(
  context: Context,
  lookups: Lookups,
  owner: string,
  items: readonly string[],
  documentId: string | null = null,
): Promise<Stock[]> {
  await lockItems(context.db, items, owner);
  const records = await readStock(context.db, owner, unique(items), lookups.fiscalYear, documentId);
  return records.map((found) => new Stock(found));
}

/** The same, to change it. Nothing moves in a new year until it is revalued, so that is of the stock as the old ended. */
export async function openStock(...given: Parameters<typeof lockStock>): Promise<Stock[]> {
  const [tx, lookups, owner, items] = given;
  await openItems(tx.db, owner, items, lookups.fiscalYear);
  const stocks = await lockStock(...given);
  await revalue(tx, lookups, owner, stocks);
  return stocks;
}

const ownerReference = (code: string): Reference => ({ table: stockOwners.name, code });

/** With the usual owner of each warehouse that is named, which a table that is always loaded does not bring. */
export async function lookupsWithOwners(context: Context, wanted: readonly Reference[]): Promise<Lookups> {
  const lookups = await lookupsOf(context);
  const named = wanted.flatMap(
    ({ table, code }) => (table === warehouses.name && lookups.find(warehouses, code)) || [],
  );
  return lookupsOf(context, [...wanted, ...named.map(({ owner }) => ownerReference(owner))]);
}

/** Revalues whatever has not moved since the year turned, and says so if there was any. Safe to repeat. */
export async function revalueStock(context: Context): Promise<string[]> {
  const due = await listUnrevalued(context.db, (await lookupsOf(context)).fiscalYear);
  for (const [owner, own] of groupBy(due, (key) => key.owner)) {
    for (const some of inBatches(own, ITEMS_PER_REVALUATION)) {
      const items = some.map(({ item }) => item);
      await inTransaction(context, async (tx) =>
        openStock(tx, await lookupsOf(tx, [ownerReference(owner)]), owner, items),
      );
    }
  }
  return due.length > 0 ? [`${counted(due.length, 'stock number')} revalued.`] : [];
}
