import { sql } from 'drizzle-orm';
import { entryDigest, type PostedEntry } from '../../../domain/engine/history/digest.ts';
import type { FundsChange, Shortfall } from '../../../domain/engine/ledger/funds.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../connection.ts';
import { rowArray } from '../row-array.ts';

// Each of these lists the fields of an SQL type, in its order: new_entry, new_line and funds_change.

function entryRow(entry: PostedEntry) {
  const { id, key, kind, fiscalYear, period, date, description, documentId, importId, lines, postedAt } = entry;
  return [
    id,
    key,
    kind,
    fiscalYear,
    period,
    date,
    description,
    documentId,
    importId,
    lines.length,
    postedAt,
    entryDigest(entry),
  ];
}

const lineRows = ({ id, kind, fiscalYear, period, date, lines }: PostedEntry) =>
  lines.map((line, index) => {
    const { member, fund, account, object, gl, amount, memo, bank, subsidiary, transactionCode: code } = line;
    return [
      id,
      index + 1,
      kind,
      fiscalYear,
      period,
      date,
      member,
      fund,
      account,
      object,
      gl,
      amount,
      memo,
      bank,
      subsidiary,
      code,
    ];
  });

function changeRow(change: FundsChange, index: number) {
  const { key, fiscalYear, enforced, shared, ceiling, revenueKey, budget, actual, encumbered, held } = change;
  return [index, key, fiscalYear, enforced, shared, ceiling, revenueKey, budget, actual, encumbered, held];
}

/** Whether a key's own row cannot say that it fits. */
const needsSumming = ({ enforced, shared, revenueKey }: FundsChange): boolean =>
  enforced && (shared || revenueKey !== undefined);

/** Checks funds and posts, in one round trip. If there is any shortfall, nothing has been posted. */
export async function insertEntries(
  db: Database,
  entries: readonly PostedEntry[],
  changes: readonly FundsChange[],
): Promise<Shortfall[]> {
  const short = await query<{ change_index: number; needed: Amount; was_available: Amount; counted: Amount }>(
    db,
    sql`select * from post_entries(
      ${rowArray(entries.map(entryRow))}::text::new_entry[], ${rowArray(entries.flatMap(lineRows))}::text::new_line[],
      ${rowArray(changes.map(changeRow))}::text::funds_change[], ${changes.some(needsSumming)})`,
  );
  return short.flatMap(({ change_index, needed, was_available, counted }) => {
    const change = changes[change_index];
    return change ? [{ change, needed, available: was_available, limit: counted }] : [];
  });
}
