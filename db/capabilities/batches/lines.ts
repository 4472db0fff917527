import { and, eq, type SQL, sql } from 'drizzle-orm';
import type { Batch, BatchLine, EnteredLine } from '../../../domain/capabilities/batches/batch.ts';
import type { Replacement } from '../../../domain/capabilities/batches/corrections.ts';
import { type Database, query } from '../../engine/connection.ts';
import { copied, copyInto } from '../../engine/copy.ts';
import { json } from '../../engine/sql.ts';
import { batchLines } from './schema/batches.ts';

export type Round = Pick<Batch, 'id' | 'round'>;

/** The lines that have not posted. Nothing changes any others. */
export const pendingIn = ({ id, round }: Round): SQL => sql`batch_id = ${id} and round = ${round}`;

/** For lines so new that the planner takes them for a handful, and sees no harm in sorting them all. */
export async function queryWithoutSorting<Row>(tx: Database, statement: SQL): Promise<Row[]> {
  await tx.execute(sql`set local enable_sort = off`);
  const rows = await query<Row>(tx, statement);
  await tx.execute(sql`set local enable_sort to default`);
  return rows;
}

const isNumbered = (numbers: readonly number[]): SQL => sql`number = any(${sql.param(numbers)}::int[])`;

export async function lastLineNumber(db: Database, batchId: string): Promise<number> {
  const [row] = await query<{ last: number | null }>(
    db,
    sql`select max(number) as last from batch_lines where batch_id = ${batchId}`,
  );
  return row?.last ?? 0;
}

export const COPIED_COLUMNS = `batch_lines (batch_id, round, number, document, code, account, revenue_object,
  expense_object, fund, vendor, subsidiary, billing, asset, second_account, reverse, description, amount)`;

const LINES_PER_CHUNK = 500;

/** In small chunks, so that PostgreSQL stores one while the next is being written. */
export function* copyTextOf({ id, round }: Round, first: number, lines: Iterable<EnteredLine>): Generator<string> {
  let number = first;
  let text = '';
  for (const line of lines) {
    text += `${id}\t${round}\t${number++}\t${copied(line.document)}\t${copied(line.code)}\t${copied(line.account)}\t`;
    text += `${copied(line.revenueObject)}\t${copied(line.expenseObject)}\t${copied(line.fund)}\t${copied(line.vendor)}\t`;
    text += `${copied(line.subsidiary)}\t${copied(line.billing)}\t${copied(line.asset)}\t${copied(line.secondAccount)}\t`;
    text += `${line.reverse}\t${copied(line.description)}\t${line.amount}\n`;
    if (number % LINES_PER_CHUNK !== 0) continue;
    yield text;
    text = '';
  }
  if (text) yield text;
}

export const insertLines = (tx: Database, batch: Round, first: number, lines: Iterable<EnteredLine>): Promise<void> =>
  copyInto(tx, COPIED_COLUMNS, copyTextOf(batch, first, lines));

export const readPendingLines = (db: Database, batch: Round, numbers: readonly number[]): Promise<BatchLine[]> =>
  db
    .select()
    .from(batchLines)
    .where(and(pendingIn(batch), isNumbered(numbers)))
    .orderBy(batchLines.number) as Promise<BatchLine[]>;

/** Its causes stay with a line until the next edit, so that it can still be found among the suspended. */
export async function updateLine(tx: Database, batch: Round, number: number, values: EnteredLine): Promise<void> {
  await tx
    .update(batchLines)
    .set(values)
    .where(and(pendingIn(batch), eq(batchLines.number, number)));
}

export async function deleteLines(tx: Database, batch: Round, numbers: readonly number[]): Promise<void> {
  await tx.delete(batchLines).where(and(pendingIn(batch), isNumbered(numbers)));
}

/** Returns how many lines it changed. */
export async function replaceInSuspense(tx: Database, batch: Round, { field, from, to, cause }: Replacement) {
  const matches = from === null ? sql`${batchLines[field]} is null` : sql`${batchLines[field]} = ${from}`;
  const hasCause = cause ? sql`problems @> ${json([{ code: cause, field }])}` : undefined;
  const changed = await tx
    .update(batchLines)
    .set({ [field]: to })
    .where(and(pendingIn(batch), sql`problems is not null`, matches, hasCause))
    .returning({ number: batchLines.number });
  return changed.length;
}

/** Fills a field in wherever it is blank on a line with one of some codes. */
export async function fillBlanks(
  tx: Database,
  batch: Round,
  field: keyof EnteredLine,
  codes: readonly string[],
  value: string,
) {
  await tx
    .update(batchLines)
    .set({ [field]: value })
    .where(and(pendingIn(batch), sql`${batchLines[field]} is null and ${json(codes)} ? code`));
}

export type LineTotals = Pick<Batch, 'count' | 'amount' | 'suspended'>;

/** Of the lines after a number: by default, of all. */
export async function countLines(db: Database, batchId: string, after = 0): Promise<LineTotals> {
  const [row] = await query<LineTotals>(
    db,
    sql`
      select count(*)::int, coalesce(sum(amount), 0.00) as amount, count(problems)::int as suspended
      from batch_lines where batch_id = ${batchId} and number > ${after}`,
  );
  return row ?? { count: 0, amount: '0.00', suspended: 0 };
}

/** Leaves the suspended lines for the next release. */
export async function deferSuspended(tx: Database, batch: Round): Promise<void> {
  await tx.execute(sql`update batch_lines set round = round + 1 where ${pendingIn(batch)} and problems is not null`);
}

/** Stored digests depend on this encoding. It sums up the `batch_lines` that it is selected from. */
export const LINES_DIGEST = sql`encode(sha256(convert_to(string_agg(
  (number, document, code, account, revenue_object, expense_object, fund, vendor, subsidiary, billing, asset,
    second_account, reverse, description, amount)::text, '' order by number), 'UTF8')), 'hex')`;

export async function digestOfSoundLines(tx: Database, batch: Round): Promise<string> {
  // The index has them in order already.
  const [row] = await queryWithoutSorting<{ digest: string }>(
    tx,
    sql`select ${LINES_DIGEST} as digest from batch_lines where ${pendingIn(batch)} and problems is null`,
  );
  return row?.digest ?? '';
}
