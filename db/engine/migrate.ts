import { fileURLToPath } from 'node:url';
import { type MigrationMeta, readMigrationFiles } from 'drizzle-orm/migrator';
import postgres from 'postgres';
import { conflict } from '../../domain/engine/problem.ts';
import { asCountersign } from './connection.ts';

export type Migration = Pick<MigrationMeta, 'sql' | 'hash' | 'folderMillis'>;

export const readMigrations = (): Migration[] =>
  readMigrationFiles({ migrationsFolder: fileURLToPath(new URL('../migrations', import.meta.url)) });

/** One transaction on a connection of its own. */
export async function alone<Result>(
  url: string,
  mode: string,
  work: (tx: postgres.TransactionSql) => Promise<Result>,
): Promise<Result> {
  const client = postgres(asCountersign(url), {
    max: 1,
    onnotice: () => {},
    connect_timeout: 10,
    connection: { TimeZone: 'UTC', DateStyle: 'ISO, YMD' },
  });
  try {
    return (await client.begin(mode, work)) as Result;
  } finally {
    await client.end({ timeout: 5 });
  }
}

/** Whoever changes the schema takes turns here. */
export async function lockSchema(tx: postgres.TransactionSql): Promise<void> {
  await tx`select pg_advisory_xact_lock(hashtextextended('migrations', 0))`;
}

export const appliedHashes = async (tx: postgres.TransactionSql): Promise<string[]> =>
  (await tx`select hash from drizzle.__drizzle_migrations order by id`).map(({ hash }) => hash);

export const startsWithAll = (migrations: readonly Migration[], hashes: readonly string[]): boolean =>
  hashes.every((hash, index) => migrations[index]?.hash === hash);

/** Drizzle's own migrator cannot stop part of the way or join a transaction, and a restore needs both. */
export async function applyMigrations(tx: postgres.TransactionSql, migrations: readonly Migration[]): Promise<void> {
  await tx`create schema if not exists drizzle`;
  await tx`create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`;
  const applied = await appliedHashes(tx);
  if (!startsWithAll(migrations, applied))
    throw conflict(
      'other_release',
      'The database was migrated by a release that this one does not know.',
      'Use that release, or a later one.',
    );
  for (const { sql: statements, hash, folderMillis } of migrations.slice(applied.length)) {
    for (const statement of statements) await tx.unsafe(statement);
    await tx`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${folderMillis})`;
  }
}

/** Safe to call from several processes at once. It applies everything or nothing. */
export const migrate = (url: string): Promise<void> =>
  alone(url, 'read write', async (tx) => {
    await lockSchema(tx);
    await applyMigrations(tx, readMigrations());
  });
