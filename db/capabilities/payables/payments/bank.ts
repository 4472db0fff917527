import { and, eq, getTableColumns, gte, inArray, isNotNull, isNull, lte, or, type SQL, sql } from 'drizzle-orm';
import type { BankLine, KnownLine, LINE_FILTER } from '../../../../domain/capabilities/payables/payments/bank-line.ts';
import type { Candidate } from '../../../../domain/capabilities/payables/payments/reconciliation.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { type Database, lockNamed, query } from '../../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../../engine/paging.ts';
import { containsWords, insertAll, isAnyOf, textArray, when } from '../../../engine/sql.ts';
import { bankLines, bankMatches } from '../schema/bank.ts';
import { paymentRuns, payments } from '../schema/payables.ts';

const { format: _format, accountDigest: _account, digest: _digest, ...LINE } = getTableColumns(bankLines);

const lineIsIn = (ids: readonly string[]): SQL => sql`${bankLines.id} = any(${textArray(ids)}::uuid[])`;

/** Whoever adds, matches or explains a line holds this, and takes it before any payment. */
export const lockBankLines = (tx: Database): Promise<void> => lockNamed(tx, 'bank lines');

export async function findBankLine(db: Database, id: string): Promise<BankLine | undefined> {
  return (await db.select(LINE).from(bankLines).where(eq(bankLines.id, id)))[0];
}

export function readKnownLines(
  db: Database,
  whose: { bank: string } | { accountDigests: readonly string[] },
  dates: readonly CalendarDate[],
): Promise<KnownLine[]> {
  const owner =
    'bank' in whose ? eq(bankLines.bank, whose.bank) : isAnyOf(bankLines.accountDigest, whose.accountDigests);
  return db
    .select()
    .from(bankLines)
    .where(and(owner, sql`${bankLines.date} = any(${textArray(dates)}::date[])`))
    .orderBy(bankLines.id);
}

export async function insertBankLines(tx: Database, lines: readonly KnownLine[]): Promise<void> {
  if (lines.length > 0) await tx.execute(insertAll(bankLines, lines));
}

export async function changeBankLines(tx: Database, ids: readonly string[], changes: Partial<BankLine>): Promise<void> {
  await tx.update(bankLines).set(changes).where(lineIsIn(ids));
}

export async function deleteUnclaimedLines(tx: Database, ids: readonly string[]): Promise<void> {
  await tx.delete(bankLines).where(and(lineIsIn(ids), isNull(bankLines.bank)));
}

export async function insertMatches(
  tx: Database,
  matches: readonly (typeof bankMatches.$inferInsert)[],
): Promise<void> {
  if (matches.length > 0) await tx.execute(insertAll(bankMatches, matches));
}

export async function deleteMatches(tx: Database, lineId: string): Promise<string[]> {
  const deleted = await tx.delete(bankMatches).where(eq(bankMatches.lineId, lineId)).returning();
  return deleted.map(({ paymentId }) => paymentId);
}

export function listBankLines(db: Database, filter: Partial<Values<typeof LINE_FILTER>>, request: PageRequest) {
  const orderings = { date: [bankLines.date, bankLines.id], amount: [bankLines.amount, bankLines.id] };
  const words = sql`concat_ws(' ', ${bankLines.description}, ${bankLines.reference}, ${bankLines.checkNumber})`;
  const conditions = [
    when(filter.bank, (bank) => eq(bankLines.bank, bank)),
    when(filter.whose, (whose) => (whose === 'ours' ? isNotNull : isNull)(bankLines.bank)),
    when(filter.status, (status) => eq(bankLines.status, status)),
    when(filter.side, (side) => (side === 'debit' ? sql`${bankLines.amount} < 0` : sql`${bankLines.amount} >= 0`)),
    when(filter.search, (search) => containsWords(words, search)),
    when(filter.from, (from) => gte(bankLines.date, from)),
    when(filter.to, (to) => lte(bankLines.date, to)),
  ];
  return pageOf(request, orderings, '-date', ({ position, after, order, limit }) =>
    db
      .select({ position, ...LINE })
      .from(bankLines)
      .where(and(...conditions, after))
      .orderBy(order)
      .limit(limit),
  );
}

const CANDIDATE = {
  id: payments.id,
  method: payments.method,
  number: payments.number,
  reference: payments.reference,
  member: payments.member,
  amount: payments.amount,
  date: payments.date,
  status: payments.status,
  closedOn: payments.closedOn,
  payeeName: sql<string>`${payments.payee} ->> 'name'`,
  isPerson: sql<boolean>`(${payments.payee} -> 'isPerson')::boolean`,
  runNumber: paymentRuns.number,
  lineId: bankMatches.lineId,
};

const GOES_THROUGH_BANK = sql`${payments.method} in ('check', 'ach', 'outside') and ${payments.status} <> 'proposed'`;
const OUTSTANDING = and(GOES_THROUGH_BANK, eq(payments.status, 'issued'));

const candidates = <More extends Record<string, SQL | typeof payments.bank>>(db: Database, more: More) =>
  db
    .select({ ...CANDIDATE, ...more })
    .from(payments)
    .leftJoin(paymentRuns, eq(paymentRuns.id, payments.runId))
    .leftJoin(bankMatches, eq(bankMatches.paymentId, payments.id));

/** Payments of a bank that pass any of these tests. */
export interface Sought {
  readonly ids?: readonly string[];
  readonly checks?: readonly number[];
  readonly traces?: readonly number[];
  readonly runs?: readonly number[];
  /** Of checks that are outstanding. */
  readonly amounts?: readonly Amount[];
  /** Every ACH entry that settles in these days. */
  readonly achBetween?: readonly [CalendarDate, CalendarDate];
  /** Every outside payment since this day, and every one that is outstanding. */
  readonly outsideSince?: CalendarDate;
}

export function readCandidates(
  db: Database,
  bank: string,
  sought: Sought,
  { lock = false } = {},
): Promise<Candidate[]> {
  const integers = (values: readonly number[]) => sql`any(${textArray(values.map(String))}::int[])`;
  const by = (method: Candidate['method'], condition: SQL | undefined) => and(eq(payments.method, method), condition);
  const isIssued = eq(payments.status, 'issued');
  const wanted = or(
    when(sought.ids, (ids) => sql`${payments.id} = any(${textArray(ids)}::uuid[])`),
    when(sought.checks, (numbers) => by('check', sql`${payments.number} = ${integers(numbers)}`)),
    when(sought.traces, (numbers) => by('ach', sql`${payments.number} = ${integers(numbers)}`)),
    when(sought.runs, (numbers) => by('ach', sql`${paymentRuns.number} = ${integers(numbers)}`)),
    when(sought.amounts, (amounts) =>
      by('check', and(isIssued, sql`${payments.amount} = any(${textArray(amounts)}::numeric[])`)),
    ),
    when(sought.achBetween, ([from, to]) => by('ach', and(gte(payments.date, from), lte(payments.date, to)))),
    when(sought.outsideSince, (since) => by('outside', or(isIssued, gte(payments.date, since)))),
  );
  const found = candidates(db, {})
    .where(and(eq(payments.bank, bank), GOES_THROUGH_BANK, wanted))
    .orderBy(payments.id);
  return lock ? found.for('no key update', { of: payments }) : found;
}

export const readMatched = (db: Database, lineId: string): Promise<Candidate[]> =>
  candidates(db, {}).where(eq(bankMatches.lineId, lineId)).orderBy(payments.id);

export function listOutstanding(db: Database, bank: string | null, request: PageRequest) {
  const orderings = { date: [payments.date, payments.id], amount: [payments.amount, payments.id] };
  return pageOf(request, orderings, 'date', ({ position, after, order, limit }) =>
    candidates(db, { position, bank: payments.bank })
      .where(
        and(
          OUTSTANDING,
          when(bank, (code) => eq(payments.bank, code)),
          after,
        ),
      )
      .orderBy(order)
      .limit(limit),
  );
}

export interface Standing {
  /** Null for the lines that are of none of our banks. */
  readonly bank: string | null;
  readonly name: string | null;
  /** The date of its latest line. */
  readonly through: CalendarDate | null;
  readonly unmatched: number;
  readonly unmatchedDebits: Amount;
  readonly unmatchedCredits: Amount;
  readonly outstanding: number;
  readonly outstandingAmount: Amount;
}

/** Each bank that has a statement or an outstanding payment. */
export const readStandings = (db: Database): Promise<Standing[]> =>
  query<Standing>(
    db,
    sql`
      select bank, banks.name, max(line_date)::text as through, sum(unmatched)::int as unmatched,
        sum(least(unmatched * amount, 0))::numeric(20, 2)::text as "unmatchedDebits",
        sum(greatest(unmatched * amount, 0))::numeric(20, 2)::text as "unmatchedCredits",
        sum(outstanding)::int as outstanding, sum(outstanding * amount)::numeric(20, 2)::text as "outstandingAmount"
      from (
        select bank, date as line_date, amount, (status = 'unmatched')::int as unmatched, 0 as outstanding from bank_lines
        union all
        select bank, null, amount, 0, 1 from payments where ${OUTSTANDING}
      ) as both_sides left join banks on banks.code = bank
      group by bank, banks.name order by banks.name nulls last, bank`,
  );

/** Our ACH entries and prenotes that went out under a trace number. Two accounts at one bank can share one. */
export async function findTraced(db: Database, trace: string): Promise<string[]> {
  const found = await db
    .select({ id: payments.id })
    .from(payments)
    .where(
      and(
        inArray(payments.method, ['ach', 'prenote']),
        eq(payments.number, Number(trace.slice(8))),
        sql`${payments.bank} in (select code from banks where left(routing_number, 8) = ${trace.slice(0, 8)})`,
      ),
    );
  return found.map(({ id }) => id);
}
