import { sql } from 'drizzle-orm';
import { beforeAll, expect, test } from 'vitest';
import { type Database, query } from '../../db/engine/connection.ts';
import { findAlteredRows, listSealedTables, type SealedTable } from '../../db/engine/history/altered-rows.ts';
import { expectSoundBooks, useStore } from '../support/site.ts';
import { afterAltering, changeOf, columnsOf, deleteFrom, dropChecks, insertInto } from './alterations.ts';

/** What `verify` does not look at, and why it need not. */
const CACHES = {
  table_versions: 'Random tokens that tell a process to read a table again.',
  sign_in_attempts: 'Counts for the throttle, kept for minutes. Sealing them would let a stranger fill the disk.',
  idempotency_keys: 'Answers to requests that may be sent again. Whatever a repeat did would be in the history.',
  desk_visits: 'The dashboard’s waiting times, which the history also has.',
};

/** The tables that have no seals, since these checks prove them. */
const PROVED = {
  history: ['hash-chain'],
  seals: ['hash-chain'],
  row_seals: ['hash-chain', 'rows-sealed'],
  entries: ['entries-balance', 'hash-chain'],
  lines: ['entries-balance', 'hash-chain'],
  balances: ['balances-match-lines'],
  control_totals: ['funds-match-lines'],
  requests: ['documents-intact'],
  file_chunks: ['files-intact'],
};

/** Bookkeeping in a table that is otherwise proved or sealed. */
const LEFT_OUT = {
  api_tokens: ['used_at'],
  imports: ['percent_done'],
  notices: ['read_at', 'mail_after', 'mail_attempts', 'mailed_at'],
  position_queue: ['tried_at'],
  remittances: ['mail_after', 'mail_attempts'],
  report_notices: ['read_at', 'mail_after', 'mail_attempts', 'mailed_at'],
  reset_requests: ['mail_after', 'mail_attempts'],
  balances: ['stripe'],
  control_totals: ['stripe'],
  entries: ['number'],
  history: ['sequence'],
};

const store = useStore({ template: 'demo' });
let sealed: SealedTable[];

beforeAll(async () => {
  await expectSoundBooks(store);
  await dropChecks(store.context.db);
  sealed = await listSealedTables(store.context.db);
});

const isEmpty = async (table: string) => (await store.sql`select from ${store.sql(table)} limit 1`).length === 0;

/** The faults of the first of these checks that has any. `verify` fails if any check does. */
async function faultsOf(db: Database, names: readonly string[]): Promise<readonly string[]> {
  const { catalog, now } = store.context;
  for (const name of names) {
    const { faults } = await catalog.checks.find((check) => check.name === name).find(db, now(), catalog);
    if (faults.length > 0) return faults;
  }
  return [];
}

/** A row added, one deleted, and each column changed. An empty table can only be added to. */
async function alterationsOf(table: string): Promise<string[]> {
  const columns = await columnsOf(store.context.db, table);
  if (await isEmpty(table)) return [insertInto(table, columns)];
  const covered = columns.filter(({ name }) => !LEFT_OUT[table]?.includes(name));
  return [insertInto(table, columns), deleteFrom(table), ...covered.map((column) => changeOf(table, column))];
}

test('every table is sealed, proved by a named check, or a cache', async () => {
  const tables = await store.sql`select tablename from pg_tables where schemaname = 'public'`;
  const accounted = [...sealed.map(({ name }) => name), ...Object.keys(PROVED), ...Object.keys(CACHES)];
  expect(accounted.toSorted()).toEqual(tables.map(({ tablename }) => tablename).toSorted());
});

test('every sealed table has its triggers, and leaves out only what is listed here', async () => {
  const triggered = await query<{ name: string }>(
    store.context.db,
    sql`select tgrelid::regclass::text as name from pg_trigger where tgfoid = 'seal_rows'::regproc group by 1 having count(*) = 3`,
  );
  expect(triggered.map(({ name }) => name).toSorted()).toEqual(sealed.map(({ name }) => name).toSorted());
  for (const { name, leftOut } of sealed) expect([name, leftOut]).toEqual([name, LEFT_OUT[name] ?? []]);
});

test('verify names the table when a row of each sealed table is altered in turn', async () => {
  for (const { name } of sealed) {
    const statement = (await alterationsOf(name)).at(-1);
    const faults = await afterAltering(store.context.db, statement, (tx) => faultsOf(tx, ['rows-sealed']));
    expect.soft(faults.join(' '), statement).toMatch(new RegExp(`Row \\S.* of ${name} was (changed|added|deleted)`));
  }
});

test('the seals show a row added, a row deleted, and a change to any column', async () => {
  for (const table of sealed) {
    for (const statement of await alterationsOf(table.name)) {
      const altered = await afterAltering(store.context.db, statement, (tx) => findAlteredRows(tx, table, 1));
      expect.soft(altered, statement).toHaveLength(1);
    }
  }
});

test.each(Object.entries(PROVED))('so does the check that proves %s', async (table, checks) => {
  for (const statement of await alterationsOf(table)) {
    const faults = await afterAltering(store.context.db, statement, (tx) => faultsOf(tx, checks));
    expect.soft(faults, statement).not.toEqual([]);
  }
});
