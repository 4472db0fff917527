import {
  findBankLine,
  listBankLines,
  listOutstanding,
  readCandidates,
  readMatched,
  readStandings,
} from '../../../../db/capabilities/payables/payments/bank.ts';
import { eventsOf } from '../../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../../db/engine/paging.ts';
import type { BankLine, LINE_FILTER } from '../../../../domain/capabilities/payables/payments/bank-line.ts';
import {
  type Finding,
  NO_BANK,
  possibleCheckOf,
  Reconciler,
} from '../../../../domain/capabilities/payables/payments/reconciliation.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { addDays } from '../../../../domain/engine/calendar.ts';
import { groupBy, unique } from '../../../../domain/engine/collections.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import { money, toAmount } from '../../../../domain/engine/money.ts';
import { notFound } from '../../../../domain/engine/problem.ts';
import { type Context, isId, lookupsOf } from '../../../engine/context.ts';

/** How far from a line an ACH entry, or a wire that has already cleared, is still considered. */
const DAYS_AROUND = 45;

/** Knows every payment that these lines of one bank could concern. */
export async function reconcilerFor(context: Context, bank: string, lines: readonly BankLine[], { lock = false } = {}) {
  const lookups = await lookupsOf(context);
  const dates = lines.map(({ date }) => date).sort();
  const since = addDays(dates[0] ?? lookups.today, -DAYS_AROUND);
  const sought = {
    checks: unique(lines.flatMap((line) => possibleCheckOf(line) ?? [])),
    amounts: unique(lines.map(({ amount }) => toAmount(money(amount).abs()))),
    achBetween: [since, addDays(dates.at(-1) ?? lookups.today, DAYS_AROUND)] as const,
    outsideSince: since,
  };
  return new Reconciler(lookups, await readCandidates(context.db, bank, sought, { lock }));
}

export type JudgedLine = BankLine & { readonly finding: Finding | null };

/** Worked out afresh, since a payment may have been recorded or voided since the line came. */
async function judged(context: Context, lines: readonly BankLine[]): Promise<JudgedLine[]> {
  const findings = new Map<BankLine, Finding>();
  const unmatched = lines.filter(({ status }) => status === 'unmatched');
  for (const [bank, own] of groupBy(unmatched, (line) => line.bank)) {
    const reconciler = bank === null ? null : await reconcilerFor(context, bank, own);
    for (const line of own) findings.set(line, reconciler?.judge(line) ?? NO_BANK);
  }
  return lines.map((line) => ({ ...line, finding: findings.get(line) ?? null }));
}

const requireReader = (actor: Actor) => requirePermission(actor, 'payments.read', 'see the bank reconciliation');

export function findStandings(context: Context, actor: Actor) {
  requireReader(actor);
  return readStandings(context.db);
}

export async function findBankLines(
  context: Context,
  actor: Actor,
  filter: Partial<Values<typeof LINE_FILTER>>,
  request: PageRequest,
) {
  requireReader(actor);
  const { items, next } = await listBankLines(context.db, filter, request);
  return { items: await judged(context, items), next };
}

export function findOutstanding(
  context: Context,
  actor: Actor,
  { bank }: { bank: string | null },
  request: PageRequest,
) {
  requireReader(actor);
  return listOutstanding(context.db, bank, request);
}

export const LINE_SUBJECT = 'bank-lines';

export async function readBankLine(context: Context, actor: Actor, id: string) {
  requireReader(actor);
  const stored = isId(id) ? await findBankLine(context.db, id) : undefined;
  const [line] = await judged(context, stored ? [stored] : []);
  if (!line) throw notFound('such line of a statement');
  const [payments, history] = await Promise.all([readMatched(context.db, id), eventsOf(context.db, LINE_SUBJECT, id)]);
  return { ...line, payments, history };
}
