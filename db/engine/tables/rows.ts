import { and, eq, getTableColumns, not, type SQL, sql } from 'drizzle-orm';
import { termOf } from '../../../domain/engine/documents/index-terms.ts';
import type { Fields } from '../../../domain/engine/fields.ts';
import { conflict } from '../../../domain/engine/problem.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import type { Row } from '../../../domain/engine/tables/row.ts';
import { type Database, query, sqlStateOf, tentatively } from '../connection.ts';
import { type Page, type PageRequest, pageOf } from '../paging.ts';
import { departments, tableVersions } from '../schema/tables.ts';
import { containsWords, isAnyOf, textArray, upsertAll, when } from '../sql.ts';
import type { Store } from '../store.ts';
import { isArchived, readArchives } from './archives.ts';
import type { StoredTable } from './storage.ts';
import { columnOf, sqlNameOf, storageOf } from './storage.ts';

export async function readRows(
  { db, catalog }: Store,
  table: ReferenceTable,
  codes?: readonly string[],
): Promise<Row[]> {
  const stored = storageOf(catalog, table);
  return db
    .select()
    .from(stored)
    .where(when(codes, (given) => isAnyOf(stored.code, given)))
    .orderBy(stored.code);
}

export interface RowFilter {
  readonly search?: string | null | undefined;
  /** Field name to value. */
  readonly equal?: Readonly<Record<string, string>> | undefined;
  readonly activeOnly?: boolean | undefined;
  readonly withArchived?: boolean | undefined;
}

const inForce = (stored: Record<'frozen' | 'effectiveFrom' | 'effectiveTo', unknown>): SQL =>
  sql`in_force(${stored.frozen}, ${stored.effectiveFrom}, ${stored.effectiveTo})`;

export function rowCondition(table: ReferenceTable, stored: StoredTable, filter: RowFilter): SQL | undefined {
  return and(
    when(filter.search, (words) => containsWords(sql`(${stored.name} || ' ' || ${stored.code})`, words)),
    ...Object.entries(filter.equal ?? {}).map(([field, value]) => sql`${columnOf(stored, field)}::text = ${value}`),
    filter.activeOnly ? inForce(stored) : undefined,
    table.archivable && !filter.withArchived ? not(isArchived(table.name, stored.code)) : undefined,
  );
}

export function listRows<F extends Fields>(
  { db, catalog }: Store,
  table: ReferenceTable<F>,
  filter: RowFilter,
  request: PageRequest,
): Promise<Page<Row<F>>> {
  const stored = storageOf(catalog, table);
  const orderingBy = (field: string) => {
    const column = columnOf(stored, field);
    const blank =
      { amount: sql`0`, integer: sql`0`, date: sql`'-infinity'` }[String(table.fields[field]?.kind)] ?? sql`''`;
    return [column.notNull ? column : sql`coalesce(${column}, ${blank})`, stored.code];
  };
  const orderings = Object.fromEntries(['code', 'name', ...table.listed].map((field) => [field, orderingBy(field)]));
  return pageOf(request, orderings, 'code', ({ position, after, order, limit }) =>
    db
      .select({ position, row: getTableColumns(stored) })
      .from(stored)
      .where(and(rowCondition(table, stored, filter), after))
      .orderBy(order)
      .limit(limit),
  ).then(({ items, next }) => ({ items: items.map((item) => item.row as Row<F>), next }));
}

export async function countRows(
  { db, catalog }: Store,
  tables: readonly ReferenceTable[],
): Promise<Record<string, number>> {
  const counts = tables.map(
    (table) => sql`(select count(*)::int from ${storageOf(catalog, table)}) as ${sql.identifier(table.name)}`,
  );
  const [row] = await query<Record<string, number>>(db, sql`select ${sql.join(counts, sql`, `)}`);
  return row ?? {};
}

/** Writers of one table take turns, so that a rule which looks at other rows cannot be raced. */
export async function lockTable(tx: Database, table: Pick<ReferenceTable, 'name'>): Promise<void> {
  await tx
    .select()
    .from(tableVersions)
    .where(eq(tableVersions.name, sqlNameOf(table)))
    .for('update');
}

/** An archived row is out of use because it is frozen, so it stays frozen until it is restored. */
async function refuseThawingArchived(tx: Database, { name, noun, archivable }: ReferenceTable, rows: readonly Row[]) {
  if (!archivable) return;
  const thawed = rows.filter(({ frozen }) => !frozen).map(({ code }) => code);
  const [mark] = await readArchives(tx, name, thawed);
  if (mark) throw conflict('archived', `The ${noun} ${mark.code} is archived.`, 'Have it restored, under Closing.');
}

/** One statement, so that rows may refer to each other in any order. */
export async function writeRows(
  { db: tx, catalog }: Store,
  table: ReferenceTable,
  rows: readonly Row[],
): Promise<void> {
  await refuseThawingArchived(tx, table, rows);
  await tx.execute(upsertAll(storageOf(catalog, table), 'code', rows));
}

export async function deleteRow({ db: tx, catalog }: Store, table: ReferenceTable, code: string): Promise<void> {
  const stored = storageOf(catalog, table);
  await tx.delete(stored).where(eq(stored.code, code));
}

const FOREIGN_KEY_VIOLATION = '23503';

/** Whether a document, the ledger, the history or another row depends on this one. */
export async function isInUse({ db: tx, catalog }: Store, table: ReferenceTable, code: string): Promise<boolean> {
  // Documents, paths and columns that allow `*` have no foreign keys to say so. Nor have entries, for their periods.
  const wildcards = catalog.tables.flatMap((other) =>
    Object.entries(other.fields)
      .filter(([, field]) => field.wildcard && field.table === table.name)
      .map(
        ([name]) =>
          sql` or exists (select from ${storageOf(catalog, other)} where ${columnOf(storageOf(catalog, other), name)} = ${code})`,
      ),
  );
  const indexTerms = textArray([termOf({ table: table.name, code })]);
  const [found] = await query<{ used: boolean }>(
    tx,
    sql`
      select exists (select from documents where index_terms @> ${indexTerms})
        or exists (select from paths where index_terms @> ${indexTerms})
        or (${table.name} = 'periods' and exists (select from balances join periods using (fiscal_year, period) where code = ${code}))
        or (${table.name} = 'periods' and exists (select from periods where code = ${code} and status = 'final'))
        or ${isArchived(table.name, code)}
        ${sql.join(wildcards)} as used`,
  );
  if (found?.used || table.singleRow) return true;
  try {
    await tentatively(
      tx,
      (attempt) => deleteRow({ db: attempt, catalog }, table, code),
      () => false,
    );
    return false;
  } catch (error) {
    if (sqlStateOf(error) === FOREIGN_KEY_VIOLATION) return true;
    throw error;
  }
}

/** For a report, which has no `Store`. */
export const readDepartments = (db: Database): Promise<Row[]> => db.select().from(departments);
