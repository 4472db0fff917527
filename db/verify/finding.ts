import { type SQL, sql } from 'drizzle-orm';
import { type Database, query } from '../connection.ts';

/** What one check looked at, and the first of the faults that it found, each in words that name the record. */
export interface Finding {
  readonly examined: number;
  readonly faults: readonly string[];
}

export const MOST_FAULTS = 20;

/** `faults` selects one column of text. */
export async function findingOf(db: Database, examined: SQL, faults: SQL): Promise<Finding> {
  const [finding] = await query<Finding>(
    db,
    sql`select (select count(*)::int from ${examined}) as examined, array(${faults} limit ${MOST_FAULTS}) as faults`,
  );
  return finding as Finding;
}
