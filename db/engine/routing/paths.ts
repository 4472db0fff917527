import { and, desc, eq, sql } from 'drizzle-orm';
import type { Surroundings } from '../../../domain/engine/routing/paths/check-path.ts';
import type { Path } from '../../../domain/engine/routing/paths/path.ts';
import { type Database, query } from '../connection.ts';
import { paths, pathVersions } from '../schema/routing.ts';
import { users } from '../schema/tables.ts';
import { when } from '../sql.ts';

/** A path with its live version and its draft. It has at least one of them. */
export function readPaths(db: Database, code?: string) {
  return db
    .select({
      code: paths.code,
      liveVersion: paths.liveVersion,
      live: pathVersions.definition,
      draft: paths.draft,
      revision: paths.revision,
    })
    .from(paths)
    .leftJoin(pathVersions, and(eq(pathVersions.path, paths.code), eq(pathVersions.version, paths.liveVersion)))
    .where(when(code, (one) => eq(paths.code, one)))
    .orderBy(paths.code);
}

export type StoredPath = Awaited<ReturnType<typeof readPaths>>[number];

export async function readLivePaths(db: Database): Promise<Path[]> {
  return (await readPaths(db)).flatMap(({ code, liveVersion, live }) =>
    live && liveVersion && !live.retired ? [{ ...live, code, version: liveVersion }] : [],
  );
}

export async function writePath(tx: Database, path: typeof paths.$inferSelect): Promise<void> {
  await tx.insert(paths).values(path).onConflictDoUpdate({ target: paths.code, set: path });
}

export async function deletePath(tx: Database, code: string): Promise<void> {
  await tx.delete(paths).where(eq(paths.code, code));
}

export async function insertPathVersion(tx: Database, version: typeof pathVersions.$inferInsert): Promise<void> {
  await tx.insert(pathVersions).values(version);
}

/** Newest first. */
export function readPathVersions(db: Database, code: string) {
  const { version, definition, publishedAt, publishedBy } = pathVersions;
  return db
    .select({ version, definition, publishedAt, publishedBy, publisherName: users.name })
    .from(pathVersions)
    .innerJoin(users, eq(users.code, publishedBy))
    .where(eq(pathVersions.path, code))
    .orderBy(desc(version));
}

export async function readSurroundings(db: Database): Promise<Surroundings> {
  const [found] = await query<{ desks: string[]; objects: string[] }>(
    db,
    sql`select array(select distinct desk from active_signers) as desks, array(select code from objects) as objects`,
  );
  return { staffedDesks: new Set(found?.desks), objects: found?.objects ?? [] };
}
