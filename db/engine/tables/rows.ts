import { and, eq, getTableColumns, not, type SQL, sql } from 'drizzle-orm';
import { isArchiveKind } from '../../../domain/capabilities/retention/archive.ts';
import { termOf } from '../../../domain/engine/documents/index-terms.ts';
import type { Fields } from '../../../domain/engine/fields.ts';
import { conflict } from '../../../domain/engine/problem.ts';
import { TABLES } from '../../../domain/engine/tables/catalog.ts';
import type { ReferenceTable, Row } from '../../../domain/engine/tables/reference-table.ts';
import { type Database, query, sqlStateOf, tentatively } from '../connection.ts';
import { type Page, type PageRequest, pageOf } from '../paging.ts';
import { tableVersions } from '../schema/tables.ts';
import { containsWords, isAnyOf, textArray, upsertAll, when } from '../sql.ts';
import { isArchived, readArchives } from './archives.ts';
import { columnOf, sqlNameOf, storageOf } from './storage.ts';

export async function readRows(db: Database, table: ReferenceTable, codes?: readonly string[]): Promise<Row[]> {
  const stored = storageOf(table);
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

export function rowCondition(table: ReferenceTable, filter: RowFilter): SQL | undefined {
  const stored = storageOf(table);
  return and(
    when(filter.search, (words) => containsWords(sql`(${stored.name} || ' ' || ${stored.code})`, words)),
    ...Object.entries(filter.equal ?? {}).map(([field, value]) => sql`${columnOf(table, field)}::text = ${value}`),
    filter.activeOnly ? inForce(stored) : undefined,
    isArchiveKind(table.name) && !filter.withArchived ? not(isArchived(table.name, stored.code)) : undefined,
  );
}

export function listRows<F extends Fields>(
  db: Database,
  table: ReferenceTable<F>,
  filter: RowFilter,
  request: PageRequest,
): Promise<Page<Row<F>>> {
  const stored = storageOf(table);
  const orderingBy = (field: string) => {
    const column = columnOf(table, field);
    const blank =
      { amount: sql`0`, integer: sql`0`, date: sql`'-infinity'` }[String(table.fields[field]?.kind)] ?? sql`''`;
    return [column.notNull ? column : sql`coalesce(${column}, ${blank})`, stored.code];
  };
  const orderings = Object.fromEntries(['code', 'name', ...table.listed].map((field) => [field, orderingBy(field)]));
  return pageOf(request, orderings, 'code', ({ position, after, order, limit }) =>
    db
      .select({ position, row: getTableColumns(stored) })
      .from(stored)
      .where(and(rowCondition(table, filter), after))
      .orderBy(order)
      .limit(limit),
  ).then(({ items, next }) => ({ items: items.map((item) => item.row as Row<F>), next }));
}

export async function countRows(db: Database, tables: readonly ReferenceTable[]): Promise<Record<string, number>> {
  const counts = tables.map(
    (table) => sql`(select count(*)::int from ${storageOf(table)}) as ${sql.identifier(table.name)}`,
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
async function refuseThawingArchived(tx: Database, { name, noun }: ReferenceTable, rows: readonly Row[]) {
  if (!isArchiveKind(name)) return;
  const thawed = rows.filter(({ frozen }) => !frozen).map(({ code }) => code);
  const [mark] = await readArchives(tx, name, thawed);
  if (mark) throw conflict('archived', `The ${noun} ${mark.code} is archived.`, 'Have it restored, under Closing.');
}

/** One statement, so that rows may refer to each other in any order. */
export async function writeRows(tx: Database, table: ReferenceTable, rows: readonly Row[]): Promise<void> {
  await refuseThawingArchived(tx, table, rows);
  await tx.execute(upsertAll(storageOf(table), 'code', rows));
}

export async function deleteRow(tx: Database, table: ReferenceTable, code: string): Promise<void> {
  const stored = storageOf(table);
  await tx.delete(stored).where(eq(stored.code, code));
}

const FOREIGN_KEY_VIOLATION = '23503';

/** Whether a document, the ledger, the history or another row depends on this one. */
export async function isInUse(tx: Database, table: ReferenceTable, code: string): Promise<boolean> {
  // Documents, paths and columns that allow `*` have no foreign keys to say so. Nor have entries, for their periods.
  const wildcards = TABLES.flatMap((other) =>
    Object.entries(other.fields)
      .filter(([, field]) => field.wildcard && field.table === table.name)
      .map(([name]) => sql` or exists (select from ${storageOf(other)} where ${columnOf(other, name)} = ${code})`),
  );
  const indexTerms = textArray([termOf({ table: table.name, code })]);
  const [found] = await query<{ used: boolean }>(
    tx,
    sql`
      select exists (select from documents where index_terms @> ${indexTerms})
        or exists (select from paths where index_terms @> ${indexTerms})
        or (${table.name} = 'periods' and exists (select from balances join periods using (fiscal_year, period) where code = ${code}))
        or ${isArchived(table.name, code)}
        ${sql.join(wildcards)} as used`,
  );
  if (found?.used || table.singleRow) return true;
  try {
    await tentatively(
      tx,
      (attempt) => deleteRow(attempt, table, code),
      () => false,
    );
    return false;
  } catch (error) {
    if (sqlStateOf(error) === FOREIGN_KEY_VIOLATION) return true;
    throw error;
  }
}
