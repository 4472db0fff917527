import {
  findAlteredRows,
  listSealedTables,
  readRowsAsSealed,
  sealAsAccepted,
} from '../../db/engine/history/altered-rows.ts';
import { lockTable } from '../../db/engine/tables/rows.ts';
import { sqlNameOf } from '../../db/engine/tables/storage.ts';
import { shownKey } from '../../db/engine/verify/rows.ts';
import { unexplainedIn } from '../../db/engine/verify/tables.ts';
import { inBatches } from '../../domain/engine/collections.ts';
import { requireValues, text } from '../../domain/engine/fields.ts';
import type { ReferenceTable } from '../../domain/engine/tables/reference-table.ts';
import { type Context, inTransaction, record } from './context.ts';

const ACCEPT_FIELDS = { reason: text('Reason', 500) };
const KEYS_PER_HISTORY_ROW = 1000;

/** Gives each row the history row that it lacks, so that the change shows wherever its others do. */
async function explainRows(tx: Context, table: ReferenceTable, comment: string): Promise<string[]> {
  await lockTable(tx.db, table);
  const codes: string[] = [];
  for await (const { code, action, changes } of unexplainedIn(tx, table)) {
    const detail = { changes, accepted: true };
    await record(tx, [{ actor: null, subjectType: table.name, subject: code, action, comment, detail }]);
    codes.push(code);
  }
  return codes;
}

/**
 * Takes every row that was altered outside Countersign as it now is, after a repair in SQL. Only the command line
 * offers it, so the caller has the server. Returns the rows' keys, by table.
 */
export async function acceptRows(context: Context, given: string): Promise<Record<string, string[]>> {
  const { reason } = requireValues(ACCEPT_FIELDS, { reason: given });
  const accepted: Record<string, string[]> = {};
  for (const table of (await listSealedTables(context.db)).filter(({ isThere }) => isThere)) {
    const reference = context.catalog.tables.find((one) => sqlNameOf(one) === table.name);
    const keys = await inTransaction(context, async (tx) => {
      await readRowsAsSealed(tx.db);
      const explained = reference ? await explainRows(tx, reference, reason) : [];
      const isAltered = explained.length > 0 || (await findAlteredRows(tx.db, table, 1)).length > 0;
      const rows = isAltered ? (await sealAsAccepted(tx.db, table, explained)).map(shownKey) : [];
      for (const some of inBatches(rows, KEYS_PER_HISTORY_ROW)) {
        const about = { subjectType: 'row-seals', subject: table.name, action: 'accept' };
        await record(tx, [{ ...about, actor: null, comment: reason, detail: { rows: some } }]);
      }
      return rows;
    });
    if (keys.length > 0) accepted[table.name] = keys;
  }
  return accepted;
}
