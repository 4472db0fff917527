import { Column, getTableColumns, is, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import { PgDialect, type PgTable } from 'drizzle-orm/pg-core';
import type { Scope } from '../../domain/engine/access/actor.ts';

// One parameter for a whole list, so that the statement's text does not depend on its length.

export const textArray = (values: readonly string[]): SQL => sql`${sql.param(values)}::text[]`;

export const isAnyOf = (column: SQLWrapper, values: readonly string[]): SQL =>
  sql`${column} = any(${textArray(values)})`;

export const json = (value: unknown): SQL => sql`${JSON.stringify(value)}::jsonb`;

export const withinScope = (scope: Scope, department: SQLWrapper): SQL | undefined =>
  scope === 'everything' ? undefined : isAnyOf(department, scope.departments);

/** The columns that an insert gives values to. */
const columnsOf = (table: PgTable) =>
  Object.entries(getTableColumns(table))
    .filter(([, column]) => !column.generatedIdentity)
    .map(([field, column]) => ({ field, name: column.keyAsName ? toSnakeCase(field) : column.name }));

/** Any number of rows in one statement. A field that a row lacks is null. */
export function insertAll(table: PgTable, rows: readonly object[]): SQL {
  const columns = columnsOf(table);
  const records = rows.map((row) =>
    Object.fromEntries(columns.map(({ field, name }) => [name, Reflect.get(row, field)])),
  );
  const names = sql.join(
    columns.map(({ name }) => sql.identifier(name)),
    sql`, `,
  );
  return sql`insert into ${table} (${names}) select ${names} from jsonb_populate_recordset(null::${table}, ${json(records)})`;
}

/** The same, but a row whose key is there already replaces that one. */
export function upsertAll(table: PgTable, key: string, rows: readonly object[]): SQL {
  const assignments = columnsOf(table)
    .filter(({ name }) => name !== key)
    .map(({ name }) => sql`${sql.identifier(name)} = excluded.${sql.identifier(name)}`);
  return sql`${insertAll(table, rows)} on conflict (${sql.identifier(key)}) do update set ${sql.join(assignments, sql`, `)}`;
}

/** For a filter that may not have been given. */
export const when = <Value>(value: Value | null | undefined, condition: (value: Value) => SQL | undefined) =>
  value === null || value === undefined ? undefined : condition(value);

const MOST_WORDS = 8;

export const wordsIn = (typed: string): string[] => typed.trim().split(/\s+/, MOST_WORDS);

/** Every word occurs somewhere in the text. */
export function containsWords(text: SQLWrapper, words: string): SQL {
  const patterns = wordsIn(words).map((word) => `%${word.replace(/[\\%_]/g, '\\$&')}%`);
  return sql.join(
    patterns.map((pattern) => sql`${text} ilike ${pattern}`),
    sql` and `,
  );
}

export const isoInstant = (column: SQLWrapper): SQL =>
  sql`to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

const dialect = new PgDialect({ casing: 'snake_case' });

/** Renders a fragment that has no parameters once, instead of in every statement that uses it. */
const constant = <Result>(fragment: SQL<Result>): SQL<Result> =>
  sql.raw(dialect.sqlToQuery(fragment).sql) as SQL<Result>;

/** A row as one JSON object, named and typed as its fields are. Drizzle takes far longer to build a wide select. */
export function objectOf<Row>(fields: Readonly<Record<string, SQLWrapper>>): SQL<Row> {
  const pairs = Object.entries(fields).map(([name, field]) => {
    const type = is(field, Column) ? field.getSQLType() : '';
    const value = type.startsWith('timestamp')
      ? isoInstant(field)
      : type.startsWith('numeric')
        ? sql`${field}::text`
        : field;
    return sql`${sql.raw(`'${name}'`)}, ${value}`;
  });
  return constant(sql<Row>`json_build_object(${sql.join(pairs, sql`, `)})`);
}
