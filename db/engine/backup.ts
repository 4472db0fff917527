import { pipeline } from 'node:stream/promises';
import type postgres from 'postgres';
import type { Snapshot } from '../../domain/engine/backup.ts';
import { conflict } from '../../domain/engine/problem.ts';
import {
  alone,
  appliedHashes,
  applyMigrations,
  lockSchema,
  type Migration,
  readMigrations,
  startsWithAll,
} from './migrate.ts';

// The embedded PostgreSQL has no pg_dump, and one that is installed may be too old for it. So this uses COPY.

type Transaction = postgres.TransactionSql;

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

const withColumns = ({ name, columns }: { name: string; columns: readonly string[] }): string =>
  `${quoted(name)} (${columns.map(quoted).join()})`;

const listTables = (tx: Transaction) => tx<{ name: string; columns: string[] }[]>`
  select relname as name, array(
    select attname::text from pg_attribute
    where attrelid = pg_class.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns
  from pg_class where relnamespace = current_schema()::regnamespace and relkind = 'r' order by 1`;

/** Another program's tables can share the schema. */
const isOurs = (migrations: readonly Migration[], table: string): boolean =>
  migrations.some(({ sql }) => sql.some((statement) => statement.includes(`CREATE TABLE "${table}"`)));

/** Gives `work` the whole database as of one moment. People can go on working, and none of them waits. */
export function withSnapshot<Result>(url: string, work: (snapshot: Snapshot) => Promise<Result>): Promise<Result> {
  return alone(url, 'isolation level repeatable read read only', async (tx) => {
    const [about] = await tx`select key_print, to_json(now()) #>> '{}' as now from instance`;
    const migrations = readMigrations();
    return work({
      takenAt: about?.now,
      keyPrint: about?.key_print,
      migrations: await appliedHashes(tx),
      // A sequence knows no snapshot, but can only have gone further.
      sequences: await tx`
        select sequencename as name, last_value::text as last from pg_sequences
        where schemaname = current_schema() and last_value is not null order by 1`,
      tables: (await listTables(tx))
        .filter(({ name }) => isOurs(migrations, name))
        .map((table) => ({ ...table, rows: () => tx.unsafe(`copy ${withColumns(table)} to stdout`).readable() })),
    });
  });
}

/** An installation that was started but never set up has the newest schema, and the backup may need an older one. */
async function clearOut(tx: Transaction, migrations: readonly Migration[]): Promise<void> {
  const names = (await listTables(tx)).map(({ name }) => name);
  if (names.length === 0) return;
  const isUsed = names.some((name) => !isOurs(migrations, name)) || (await tx`select from institution`).length > 0;
  if (isUsed)
    throw conflict(
      'not_empty',
      'There is already data here.',
      'Restore into a new --data folder, or an empty database.',
    );
  const [{ schema } = {}] = await tx`select current_schema() as schema`;
  await tx.unsafe(`drop schema drizzle, ${quoted(schema)} cascade`);
  await tx.unsafe(`create schema ${quoted(schema)}`);
}

/** Triggers would refuse some rows and repeat the effects of others. Foreign keys are checked as they are put back. */
async function load(tx: Transaction, { tables, sequences }: Snapshot): Promise<void> {
  const names = (await listTables(tx)).map(({ name }) => quoted(name));
  const keys = await tx`
    select conrelid::regclass::text as owner, conname as name, pg_get_constraintdef(oid) as definition
    from pg_constraint where contype = 'f' and connamespace = current_schema()::regnamespace`;
  const run = (statements: readonly string[]) => tx.unsafe(statements.join(';')).simple();
  await run([
    ...keys.map(({ owner, name }) => `alter table ${owner} drop constraint ${quoted(name)}`),
    ...names.map((name) => `alter table ${name} disable trigger user`),
    `truncate ${names.join()}`,
  ]);
  for (const table of tables)
    await pipeline(await table.rows(), await tx.unsafe(`copy ${withColumns(table)} from stdin`).writable());
  for (const { name, last } of sequences) await tx`select setval(${quoted(name)}::regclass, ${last}::bigint)`;
  await run([
    ...keys.map(({ owner, name, definition }) => `alter table ${owner} add constraint ${quoted(name)} ${definition}`),
    ...names.map((name) => `alter table ${name} enable trigger user`),
  ]);
}

/** Makes the schema that the backup had, loads it, and migrates it from there. It does all of that or nothing. */
export async function restoreSnapshot(url: string, snapshot: Snapshot, migrations = readMigrations()): Promise<void> {
  if (!startsWithAll(migrations, snapshot.migrations))
    throw conflict(
      'other_release',
      'The backup is from a release that this one does not know.',
      'Restore it with that release, or a later one.',
    );
  await alone(url, 'read write', async (tx) => {
    await lockSchema(tx);
    await clearOut(tx, migrations);
    await applyMigrations(tx, migrations.slice(0, snapshot.migrations.length));
    await load(tx, snapshot);
    await applyMigrations(tx, migrations);
    await tx`analyze`;
  });
}
