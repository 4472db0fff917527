import { eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import type { Batch, BatchHeader, Release } from '../../../domain/capabilities/batches/batch.ts';
import { type Database, query } from '../../engine/connection.ts';
import { objectOf } from '../../engine/sql.ts';
import { batches } from './schema/batches.ts';

const { release: _release, ...batchColumns } = getTableColumns(batches);

export { batchColumns };

const BATCH = objectOf<Batch>(batchColumns);

async function selectBatch(db: Database, clauses: SQL): Promise<Batch | undefined> {
  return (await query<{ batch: Batch }>(db, sql`select ${BATCH} as batch from batches where ${clauses}`))[0]?.batch;
}

export const findBatch = (db: Database, id: string) => selectBatch(db, sql`id = ${id}`);

export const lockBatch = (tx: Database, id: string) => selectBatch(tx, sql`id = ${id} for no key update`);

/** Another batch that its source has already sent under this reference. */
export const findRepeated = (db: Database, { id, source, reference }: Pick<Batch, 'id'> & BatchHeader) =>
  selectBatch(
    db,
    sql`(upper(source), upper(reference)) = (upper(${source}), upper(${reference}))
      and (status <> 'deleted' or round > 1) and id <> ${id}`,
  );

export async function insertBatch(tx: Database, batch: Batch): Promise<void> {
  await tx.insert(batches).values(batch);
}

/** Without a `release`, the one that it has is kept. */
export async function updateBatch(tx: Database, batch: Batch, release?: Release | null): Promise<void> {
  await tx
    .update(batches)
    .set({ ...batch, release })
    .where(eq(batches.id, batch.id));
}

export async function findRelease(db: Database, number: string): Promise<Release | undefined> {
  const [row] = await db.select({ release: batches.release }).from(batches).where(eq(batches.number, number));
  return row?.release ?? undefined;
}
