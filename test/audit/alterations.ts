import { sql } from 'drizzle-orm';
import { type Database, query, tentatively } from '../../db/engine/connection.ts';

// Statements that alter any table, made from what the database says of its columns.

export interface Column {
  readonly name: string;
  readonly type: string;
  readonly isKey: boolean;
  readonly isIdentity: boolean;
}

export const columnsOf = (db: Database, table: string) =>
  query<Column>(
    db,
    sql`
      select attname as name, format_type(atttypid, null) as type, attidentity = 'a' as "isIdentity",
        exists (select from pg_index where indrelid = attrelid and indisprimary and attnum = any(indkey)) as "isKey"
      from pg_attribute where attrelid = ${table}::regclass and attnum > 0 and not attisdropped order by attnum`,
  );

const NUMBER = { some: '30000', other: (value: string) => `${value} + 20000` };

/** By type: a value, and a value that differs from a given one. */
const VALUES: Record<string, { some: string; other(value: string): string }> = {
  text: { some: "'x'", other: (value) => `${value} || 'x'` },
  'text[]': { some: "'{x}'", other: (value) => `${value} || '{x}'` },
  uuid: { some: 'gen_random_uuid()', other: () => 'gen_random_uuid()' },
  boolean: { some: 'true', other: (value) => `not ${value}` },
  smallint: NUMBER,
  integer: NUMBER,
  bigint: NUMBER,
  numeric: { some: '1', other: (value) => `${value} + 0.01` },
  date: { some: "'2001-01-01'", other: (value) => `nullif(${value}, 'infinity') + 1` },
  'timestamp with time zone': { some: 'now()', other: (value) => `${value} + interval '1 millisecond'` },
  bytea: { some: "'x'", other: (value) => `${value} || 'x'::bytea` },
  jsonb: { some: `'{"x": 1}'`, other: (value) => `${value} || '{"x": 1}'` },
  int4multirange: { some: "'{[1,2)}'", other: (value) => `${value} + '{[-2,-1)}'` },
};

const oneRowOf = (table: string) => `ctid = (select max(ctid) from ${table})`;

export function changeOf(table: string, { name, type, isIdentity }: Column): string {
  const { some, other } = VALUES[type];
  const value = isIdentity ? 'default' : `coalesce(${other(`"${name}"`)}, ${some})`;
  return `update ${table} set "${name}" = ${value} where ${oneRowOf(table)}`;
}

export const deleteFrom = (table: string): string => `delete from ${table} where ${oneRowOf(table)}`;

export function insertInto(table: string, columns: readonly Column[]): string {
  return `insert into ${table} values (${columns.map(({ type, isIdentity }) => (isIdentity ? 'default' : VALUES[type].some))})`;
}

/** Takes off the constraints that would refuse a made-up value, as the database's owner could. */
export async function dropChecks(db: Database): Promise<void> {
  const checks = await query<{ statement: string }>(
    db,
    sql`
      select format('alter table %s drop constraint %I', conrelid::regclass, conname) as statement
      from pg_constraint where contype = 'c' and connamespace = 'public'::regnamespace`,
  );
  for (const { statement } of checks) await db.execute(sql.raw(statement));
  // It reads a document's subject as an id.
  await db.execute(sql`drop index history_by_actor`);
}

/** Runs a statement with the triggers off, looks at what it left, and rolls it back. */
export const afterAltering = <Seen>(db: Database, statement: string, look: (tx: Database) => Promise<Seen>) =>
  tentatively(
    db,
    async (tx) => {
      await tx.execute(sql`set local session_replication_role = replica`);
      await tx.execute(sql.raw(statement));
      return look(tx);
    },
    () => false,
  );
