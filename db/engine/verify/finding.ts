import { type SQL, sql } from 'drizzle-orm';
import type { Claim } from '../../../domain/engine/audit/verification.ts';
import { type Finding, MOST_FAULTS } from '../../../domain/engine/audit/verification.ts';
import { type Database, query } from '../connection.ts';
import type { Store } from '../store.ts';

/** One of the things that `verify` proves. */
export interface BooksCheck extends Claim {
  find(db: Database, now: Date, catalog: Store['catalog']): Promise<Finding>;
}

/** `faults` selects one column of text. */
export async function findingOf(db: Database, examined: SQL, faults: SQL): Promise<Finding> {
  const [finding] = await query<Finding>(
    db,
    sql`select (select count(*)::int from ${examined}) as examined, array(${faults} limit ${MOST_FAULTS}) as faults`,
  );
  return finding as Finding;
}

/** Reads a whole table in batches, each starting after the last item of the one before. */
export async function* inKeyOrder<Item>(
  fetchAfter: (last: Item | undefined) => PromiseLike<Item[]>,
): AsyncGenerator<Item> {
  for (let batch = await fetchAfter(undefined); batch.length > 0; batch = await fetchAfter(batch.at(-1))) yield* batch;
}

/** Stops reading once there are enough to report. */
export async function firstFaults(source: AsyncIterable<string>): Promise<string[]> {
  const faults: string[] = [];
  for await (const fault of source) if (faults.push(fault) >= MOST_FAULTS) break;
  return faults;
}
