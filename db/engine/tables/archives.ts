import { and, eq, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { Database } from '../connection.ts';
import { archives } from '../schema/archives.ts';
import { insertAll, isAnyOf } from '../sql.ts';

export type Archive = typeof archives.$inferSelect;

export const isArchived = (kind: string, code: SQLWrapper | string): SQL =>
  sql`exists (select from archives where archives.kind = ${kind} and archives.code = ${code})`;

/** Years are archived oldest first, so one date parts them from the rest, and a list's index can start from it. */
export const FIRST_DAY_UNARCHIVED = sql`(
  select coalesce(max(through) + 1, '-infinity') from archives where archives.kind = 'fiscal-years')`;

const among = (kind: string, codes?: readonly string[]) =>
  and(eq(archives.kind, kind), codes && isAnyOf(archives.code, codes));

export const readArchives = (db: Database, kind: string, codes?: readonly string[]): Promise<Archive[]> =>
  db.select().from(archives).where(among(kind, codes)).orderBy(archives.code);

export async function insertArchives(tx: Database, marks: readonly Archive[]): Promise<void> {
  await tx.execute(insertAll(archives, marks));
}

export async function deleteArchives(tx: Database, kind: string, codes: readonly string[]): Promise<void> {
  await tx.delete(archives).where(among(kind, codes));
}
