import {
  clearProblems,
  readCodingTotals,
  readLinesCoded,
  readUnbalanced,
  suspendCodings,
  suspendLines,
  suspendRestOfDocuments,
} from '../../../db/capabilities/batches/edit.ts';
import { fillBlanks } from '../../../db/capabilities/batches/lines.ts';
import { readOutlooks } from '../../../db/engine/ledger/funds.ts';
import { memberOf } from '../../../domain/capabilities/accounting/cash-receipt.ts';
import { itemChangesOf, overSettled } from '../../../domain/capabilities/accounting/open-items.ts';
import {
  CODING_FIELDS,
  postingsOfTransactions,
  type Setting,
} from '../../../domain/capabilities/accounting/transaction.ts';
import { leanOf, transactionCodes } from '../../../domain/capabilities/accounting/transaction-codes.ts';
import { type Batch, MAX_CODINGS } from '../../../domain/capabilities/batches/batch.ts';
import {
  beyondLimits,
  type CodingTotal,
  codingTotalProblems,
  type Limit,
  nettedPostings,
  totalsLess,
  unbalancedDocument,
  WITH_ITS_DOCUMENT,
} from '../../../domain/capabilities/batches/edit.ts';
import { groupBy, unique } from '../../../domain/engine/collections.ts';
import { referencesIn } from '../../../domain/engine/fields.ts';
import { controlOf } from '../../../domain/engine/ledger/controls.ts';
import type { Posting } from '../../../domain/engine/ledger/entry.ts';
import { type FundsChange, fundsChangesOf, shortfallProblem } from '../../../domain/engine/ledger/funds.ts';
import { money, toAmount } from '../../../domain/engine/money.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { departments } from '../../../domain/engine/tables/organization.ts';
import { counted } from '../../../domain/engine/words.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { overSettledBy } from '../accounting/open-items.ts';

/** What is left of a batch once every line with a fatal error is in suspense. */
export interface Edited {
  readonly lookups: Lookups;
  readonly totals: readonly CodingTotal[];
  readonly postings: readonly Posting[];
}

async function applyDefaults(tx: Context, batch: Batch, lookups: Lookups, { member, date }: Setting): Promise<void> {
  const control = controlOf(lookups, member, lookups.periodOf(date).fiscalYear);
  const defaults = [
    ['account', control?.defaultAccount],
    ['revenueObject', control?.defaultRevenueObject],
    ['expenseObject', control?.defaultExpenseObject],
  ] as const;
  for (const [field, value] of defaults) {
    const needing = lookups.all(transactionCodes).filter((row) => row[field] === 'required');
    if (value)
      await fillBlanks(
        tx.db,
        batch,
        field,
        needing.map(({ code }) => code),
        value,
      );
  }
}

/** Returns whether it suspended any. */
async function suspendFaulty(
  tx: Context,
  batch: Batch,
  lookups: Lookups,
  totals: readonly CodingTotal[],
  setting: Setting,
) {
  const faulty = totals
    .map((total) => ({ total, problems: codingTotalProblems(lookups, total, setting) }))
    .filter(({ problems }) => problems.length > 0);
  if (faulty.length > 0) await suspendCodings(tx.db, batch, faulty);
  const leans = unique(totals.flatMap(({ code }) => lookups.find(transactionCodes, code) ?? []))
    .map((row) => [row.code, leanOf(row)] as const)
    .filter(([, lean]) => lean !== 0);
  const unbalanced = leans.length > 0 ? await readUnbalanced(tx.db, batch, Object.fromEntries(leans)) : [];
  const suspensions = unbalanced.flatMap(({ numbers, net }) =>
    numbers.map((number) => ({ number, problems: [unbalancedDocument(net)] })),
  );
  if (suspensions.length > 0) await suspendLines(tx.db, batch, suspensions);
  return faulty.length + suspensions.length > 0;
}

const idOf = ({ key, fiscalYear }: FundsChange): string => `${fiscalYear} ${key}`;

/** Whatever the sound lines would overdraw together. Usually there is nothing, and no line need be looked at. */
async function limitsOf(
  tx: Context,
  { lookups, totals, postings }: Edited,
  { member, date }: Setting,
): Promise<Limit[]> {
  const changesOf = (some: readonly Posting[]) =>
    fundsChangesOf(
      lookups,
      some.map((one) => ({ ...one, ...lookups.periodOf(date) })),
    );
  const enforced = changesOf(postings).filter((change) => change.enforced);
  const budgets = (await readOutlooks(tx.db, enforced))
    .map((outlook, index) => ({ outlook, change: enforced[index] as FundsChange }))
    .filter(
      ({ outlook }) => money(outlook.change).lessThan(0) && money(outlook.available).plus(outlook.change).lessThan(0),
    );
  const items = await overSettledBy(tx, lookups, postings);
  if (budgets.length + items.length === 0) return [];

  const units = totals.map((total) => ({
    coding: total.coding,
    unit: postingsOfTransactions(lookups, [{ ...total, amount: '1.00' }], member),
  }));
  const short = new Set(budgets.map(({ change }) => idOf(change)));
  const uses = units.flatMap(({ coding, unit }) =>
    changesOf(unit)
      .filter((change) => short.has(idOf(change)))
      .map((change) => ({ ...change, coding })),
  );
  const outlooks = await readOutlooks(tx.db, uses);
  const rates = groupBy(
    [
      ...uses.map((use, index) => ({
        id: idOf(use),
        coding: use.coding,
        change: money(outlooks[index]?.change ?? '0'),
      })),
      ...units.flatMap(({ coding, unit }) => itemChangesOf(lookups, unit).map((item) => ({ ...item, coding }))),
    ],
    ({ id }) => id,
  );
  const ratesOf = (id: string) => new Map(rates.get(id)?.map(({ coding, change }) => [coding, change]));
  return [
    ...budgets.map(
      ({ change, outlook }): Limit => ({
        available: money(outlook.available),
        rates: ratesOf(idOf(change)),
        problemOf: (needed, available) =>
          shortfallProblem(
            { change, needed: toAmount(needed), available: toAmount(available), limit: outlook.budget },
            'account',
          ),
      }),
    ),
    ...items.map(
      (item): Limit => ({
        available: item.open,
        rates: ratesOf(item.id),
        problemOf: (needed, open) => overSettled(lookups, item, needed, open),
      }),
    ),
  ];
}

/** Applies every rule to the lines of a locked batch that have not posted, and records each line's causes. */
export async function editLines(tx: Context, batch: Batch): Promise<Edited> {
  const own = { table: departments.name, code: batch.department };
  const start = await lookupsOf(tx, [own]);
  const setting = { member: memberOf(start, batch), date: batch.accountingDate ?? start.today };
  await clearProblems(tx.db, batch);
  await applyDefaults(tx, batch, start, setting);
  const all = await readCodingTotals(tx.db, batch, 'sound', MAX_CODINGS + 1);
  if (all.length > MAX_CODINGS)
    throw invalid(
      'too_many_codings',
      null,
      `A batch can have ${counted(MAX_CODINGS, 'different coding')}.`,
      'Split it in two.',
    );
  const lookups = await lookupsOf(tx, [own, ...all.flatMap((total) => referencesIn(CODING_FIELDS, total))]);

  // A document that is suspended takes its credits with it, which can leave another budget short.
  for (let suspendedAny = await suspendFaulty(tx, batch, lookups, all, setting); ; suspendedAny = true) {
    if (suspendedAny) await suspendRestOfDocuments(tx.db, batch, WITH_ITS_DOCUMENT);
    const totals = suspendedAny ? totalsLess(all, await readCodingTotals(tx.db, batch, 'suspended', MAX_CODINGS)) : all;
    const edited = { lookups, totals, postings: nettedPostings(lookups, totals, setting.member) };
    const limits = await limitsOf(tx, edited, setting);
    const limited = totals.filter(({ coding }) => limits.some(({ rates }) => rates.has(coding)));
    const suspensions = limited.length > 0 ? beyondLimits(await readLinesCoded(tx.db, batch, limited), limits) : [];
    if (suspensions.length === 0) return edited;
    await suspendLines(tx.db, batch, suspensions);
  }
}
