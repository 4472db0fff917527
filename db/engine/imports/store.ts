import { and, eq, getTableColumns, inArray, isNull, lt, ne, sql } from 'drizzle-orm';
import type { ImportRunId } from '../../../domain/engine/imports/import.ts';
import type { Database } from '../connection.ts';
import { type PageRequest, pageOf } from '../paging.ts';
import { files } from '../schema/files.ts';
import { imports } from '../schema/imports.ts';
import { users } from '../schema/tables.ts';
import { when } from '../sql.ts';

type ImportRow = typeof imports.$inferSelect;

const { source: _source, sourceRows: _sourceRows, ...shownColumns } = getTableColumns(imports);

const REQUEST_NUMBER = sql<string | null>`(select number from documents where documents.id = ${imports.requestId})`;

const withFile = (db: Database) =>
  db
    .select({ ...shownColumns, file: getTableColumns(files), requestNumber: REQUEST_NUMBER })
    .from(imports)
    .innerJoin(files, eq(files.id, imports.fileId));

export type StoredImport = Awaited<ReturnType<typeof withFile>>[number];

export async function findImport(db: Database, id: string): Promise<StoredImport | undefined> {
  return (await withFile(db).where(eq(imports.id, id)))[0];
}

export async function lockImport(tx: Database, id: string): Promise<StoredImport | undefined> {
  return (await withFile(tx).where(eq(imports.id, id)).for('no key update', { of: imports }))[0];
}

export async function insertImport(tx: Database, row: typeof imports.$inferInsert): Promise<void> {
  await tx.insert(imports).values(row);
}

/** False if that run has been overtaken, or the file has loaded meanwhile. */
export async function updateImport(db: Database, { importId, run }: ImportRunId, changes: Partial<ImportRow>) {
  const updated = await db
    .update(imports)
    .set(changes)
    .where(and(eq(imports.id, importId), eq(imports.run, run), ne(imports.status, 'loaded')));
  return updated.count === 1;
}

/** An earlier load of any of these rows. */
export async function findEarlierLoad(db: Database, source: string, rows: string) {
  const [earlier] = await db
    .select({ createdAt: imports.createdAt, userName: users.name })
    .from(imports)
    .innerJoin(users, eq(users.code, imports.user))
    .where(and(eq(imports.source, source), sql`${imports.sourceRows} && ${rows}::int4multirange`))
    .limit(1);
  return earlier;
}

/** With a user, only theirs. */
export function listImports(db: Database, user: string | null, request: PageRequest) {
  return pageOf(
    request,
    { created: [imports.createdAt, imports.id] },
    '-created',
    ({ position, after, order, limit }) =>
      db
        .select({
          position,
          id: imports.id,
          kind: imports.kind,
          status: imports.status,
          createdAt: imports.createdAt,
          fileName: files.name,
          userName: users.name,
          rows: sql<number | null>`(${imports.result} ->> 'rows')::int`,
          total: sql<string | null>`${imports.result} ->> 'total'`,
        })
        .from(imports)
        .innerJoin(files, eq(files.id, imports.fileId))
        .innerJoin(users, eq(users.code, imports.user))
        .where(
          and(
            when(user, (name) => eq(imports.user, name)),
            after,
          ),
        )
        .orderBy(order)
        .limit(limit),
  );
}

export function listUnfinishedRuns(db: Database): Promise<ImportRunId[]> {
  return db
    .select({ importId: imports.id, run: imports.run })
    .from(imports)
    .where(inArray(imports.status, ['previewing', 'loading']));
}

/** Files that were uploaded and never loaded. One that was sent for approval stays with its request. */
export async function deleteAbandonedImports(tx: Database, before: string): Promise<void> {
  const abandoned = and(
    inArray(imports.status, ['previewed', 'refused']),
    lt(imports.createdAt, before),
    isNull(imports.requestId),
  );
  await tx.execute(sql`
    with gone as (delete from ${imports} where ${abandoned} returning file_id)
    delete from ${files} where id in (select file_id from gone)`);
}
