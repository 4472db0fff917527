import { pipeline } from 'node:stream/promises';
import type { PostgresJsSession } from 'drizzle-orm/postgres-js';
import type postgres from 'postgres';
import type { Database } from './connection.ts';

const SPECIAL = /[\\\t\n\r]/;
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** One value in COPY's text format. */
export function copied(value: string | null): string {
  if (value === null) return '\\N';
  return SPECIAL.test(value) ? value.replace(new RegExp(SPECIAL, 'g'), (found) => ESCAPES[found] ?? found) : value;
}

/**
 * Streams rows in COPY's text format into `target`, a table and its columns, within the transaction if there is one.
 * Drizzle has no COPY, so this goes to the driver under it.
 */
export async function copyInto(db: Database, target: string, chunks: Iterable<string | Uint8Array>): Promise<void> {
  const { client } = db._.session as PostgresJsSession<postgres.Sql, never, never>;
  await pipeline(chunks, await client.unsafe(`copy ${target} from stdin`).writable());
}
