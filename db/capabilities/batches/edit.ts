import { type SQL, sql } from 'drizzle-orm';
import type { CodingTotal, PlacedLine, Suspension } from '../../../domain/capabilities/batches/edit.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import { type Database, query } from '../../engine/connection.ts';
import { json } from '../../engine/sql.ts';
import { pendingIn, queryWithoutSorting, type Round } from './lines.ts';

const CODING_COLUMNS = sql`code, account, revenue_object, expense_object, fund, vendor, subsidiary, billing, asset, second_account, reverse`;
const CODING = sql`(${CODING_COLUMNS})::text`;

// A batch is edited moments after its lines arrive, when the planner still takes them for a handful. So nothing here
// joins: a nested loop over a hundred thousand lines would take minutes.

const soundIn = (batch: Round) => sql`${pendingIn(batch)} and problems is null`;
const suspendedIn = (batch: Round) => sql`${pendingIn(batch)} and problems is not null`;

/** A binary search, where `= any` of a parameter can try every value on every line. */
const isKeyOf = (text: SQL, keys: readonly string[]) =>
  sql`${json(Object.fromEntries(keys.map((key) => [key, 0])))} ? ${text}`;

export async function clearProblems(tx: Database, batch: Round): Promise<void> {
  await tx.execute(sql`update batch_lines set problems = null where ${suspendedIn(batch)}`);
}

/** Of the sound lines or of the suspended, in the order in which each coding first occurs. */
export function readCodingTotals(tx: Database, batch: Round, lines: 'sound' | 'suspended', limit: number) {
  // The planner expects eleven columns to differ on most lines, and would sort them all where hashing takes a third as long.
  return queryWithoutSorting<CodingTotal>(
    tx,
    sql`
      select ${CODING} as coding, code, account, revenue_object as "revenueObject", expense_object as "expenseObject",
        fund, vendor, subsidiary, billing, asset, second_account as "secondAccount", reverse,
        sum(amount) as amount, count(*)::int
      from batch_lines where ${lines === 'sound' ? soundIn(batch) : suspendedIn(batch)}
      group by ${CODING_COLUMNS} order by min(number) limit ${limit}`,
  );
}

/** Writing out a line's coding is slow, so the accounts, which tell most codings apart, are tried first. */
const isCodedAs = (totals: readonly CodingTotal[]) => sql`
  ${isKeyOf(
    sql`coalesce(account, '')`,
    totals.map(({ account }) => account ?? ''),
  )}
  and ${isKeyOf(
    CODING,
    totals.map(({ coding }) => coding),
  )}`;

export async function suspendCodings(
  tx: Database,
  batch: Round,
  faulty: readonly { total: CodingTotal; problems: readonly Problem[] }[],
): Promise<void> {
  const byCoding = Object.fromEntries(faulty.map(({ total, problems }) => [total.coding, problems]));
  await tx.execute(sql`
    update batch_lines set problems = ${json(byCoding)} -> ${CODING}
    where ${pendingIn(batch)} and ${isCodedAs(faulty.map(({ total }) => total))}`);
}

/** Adds to whatever causes the lines already have. */
export async function suspendLines(tx: Database, batch: Round, suspensions: readonly Suspension[]): Promise<void> {
  const byNumber = Object.fromEntries(suspensions.map(({ number, problems }) => [number, problems]));
  await tx.execute(sql`
    update batch_lines set problems = coalesce(problems, '[]') || (${json(byNumber)} -> number::text)
    where ${pendingIn(batch)} and ${isKeyOf(sql`number::text`, Object.keys(byNumber))}`);
}

export async function suspendRestOfDocuments(tx: Database, batch: Round, cause: Problem): Promise<void> {
  const broken = await query<{ document: string }>(
    tx,
    sql`select distinct document from batch_lines where ${suspendedIn(batch)} and document is not null`,
  );
  if (broken.length === 0) return;
  await tx.execute(sql`
    update batch_lines set problems = ${json([cause])}
    where ${soundIn(batch)} and ${isKeyOf(
      sql`document`,
      broken.map(({ document }) => document),
    )}`);
}

/** `leans` has 1 for each code that only debits, and −1 for each that only credits. */
export const readUnbalanced = (db: Database, batch: Round, leans: Readonly<Record<string, number>>) =>
  query<{ numbers: number[]; net: Amount }>(
    db,
    sql`
      select array_agg(number) as numbers, sum(signed) as net
      from batch_lines,
        lateral (select amount * (${json(leans)} ->> code)::int * case when reverse then -1 else 1 end as signed) as side
      where ${pendingIn(batch)} and signed is not null
      group by document, case when document is null then number end having sum(signed) <> 0`,
  );

export const readLinesCoded = (db: Database, batch: Round, totals: readonly CodingTotal[]): Promise<PlacedLine[]> =>
  query(
    db,
    sql`
      select number, document, ${CODING} as coding, amount from batch_lines
      where ${soundIn(batch)} and ${isCodedAs(totals)} order by number`,
  );
