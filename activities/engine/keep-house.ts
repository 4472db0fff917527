import { deleteExpired } from '../../db/engine/access/credentials.ts';
import { transact } from '../../db/engine/connection.ts';
import { extendChain } from '../../db/engine/history/chain.ts';
import { batchRowSeals } from '../../db/engine/history/row-batches.ts';
import { deleteAbandonedImports } from '../../db/engine/imports/store.ts';
import { readInstance } from '../../db/engine/instance.ts';
import { throttleWindowStart } from './access/throttle.ts';
import type { FullContext } from './catalog.ts';
import { type Context, newId } from './context.ts';
import { addMissingPeriods } from './ledger/open-year.ts';
import { closeLastYearsDocuments } from './routing/close-document.ts';
import { releaseDatedDocuments } from './routing/post-document.ts';

const LINKS_PER_TRANSACTION = 5000;
const ROW_SEALS_PER_BATCH = 5000;
const UNLOADED_FILE_MS = 7 * 24 * 60 * 60 * 1000;

export async function sealHistory(context: Context): Promise<void> {
  for (let batched = ROW_SEALS_PER_BATCH; batched === ROW_SEALS_PER_BATCH; ) {
    batched = await transact(context.db, (tx) => batchRowSeals(tx, newId(), ROW_SEALS_PER_BATCH));
  }
  for (let linked = LINKS_PER_TRANSACTION; linked === LINKS_PER_TRANSACTION; ) {
    linked = await transact(context.db, (tx) => extendChain(tx, LINKS_PER_TRANSACTION));
  }
}

/** The small jobs that nobody asks for. Each is safe to repeat. */
export async function keepHouse(context: FullContext): Promise<void> {
  if (!(await readInstance(context.db)).isSetUp) return;
  const now = context.now();
  await sealHistory(context);
  await addMissingPeriods(context);
  await closeLastYearsDocuments(context);
  for (const chore of context.catalog.chores) await chore(context);
  await releaseDatedDocuments(context);
  await deleteExpired(context.db, now.toISOString(), throttleWindowStart(context));
  await deleteAbandonedImports(context.db, new Date(now.getTime() - UNLOADED_FILE_MS).toISOString());
}
