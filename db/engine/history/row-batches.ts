import { sql } from 'drizzle-orm';
import { type Database, lockNamed, query } from '../connection.ts';
import { isoInstant } from '../sql.ts';

/** Of a group of rows of `row_seals`. The chain depends on this encoding, so it can never change. */
export const BATCH_DIGEST = sql`encode(sha256(convert_to('rows/1' || string_agg(
  jsonb_build_array(id, table_name, key, encode(was, 'hex'), encode(digest, 'hex'), origin, ${isoInstant(sql`at`)})::text,
  '' order by id), 'UTF8')), 'hex')`;

/**
 * Makes the oldest waiting row seals one record for the chain, and returns how many there were. Each is marked, since
 * one with a lower id can commit later, and then belongs to a later batch.
 */
export async function batchRowSeals(tx: Database, batchId: string, most: number): Promise<number> {
  await lockNamed(tx, 'chain');
  const [batch] = await query<{ size: number }>(
    tx,
    sql`
      with gathered as (
        update row_seals set batch = ${batchId}
        where id = any(array(select id from row_seals where batch is null order by batch, id limit ${most}))
        returning *
      ), sealed as (
        insert into seals (record_id, digest) select batch, ${BATCH_DIGEST} from gathered group by batch
      )
      select count(*)::int as size from gathered`,
  );
  return batch?.size ?? 0;
}
