import { randomUUID } from 'node:crypto';
import postgres from 'postgres';
import { inject } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { type Context, contextOf } from '../../activities/engine/context.ts';
import { CLI_MANIFESTS } from '../../cli/capabilities/catalog.ts';
import { APPLICATION_NAME, connect } from '../../db/engine/connection.ts';
import { migrate } from '../../db/engine/migrate.ts';
import { loadFixture } from './fixture.ts';

export const KEY = Buffer.alloc(32, 7);
/** The same in every copy, so that a history which a test saved can be opened again. */
export const PAYLOAD_KEY = 'the payload key of the tests';

const TEMPLATES = {
  empty: async () => {},
  fixture: loadFixture,
  demo: async (context: Context) =>
    (await import('../../cli/demo/load-demo.ts')).loadDemo(context, CLI_MANIFESTS, () => {}),
};

export type Template = keyof typeof TEMPLATES;

export const rawClient = (url: string) => postgres(url, { max: 2, onnotice: () => {} });

/** Sets up a state that Countersign would take too long to reach. The rows are sealed as its own writes are. */
export const arrange = ({ sql }: { sql: postgres.Sql }, write: (own: postgres.TransactionSql) => Promise<unknown>) =>
  sql.begin(async (own) => {
    await own`select set_config('application_name', ${APPLICATION_NAME}, true)`;
    await write(own);
  });

function urlOf(database: string): string {
  const url = new URL(inject('databaseUrl'));
  url.pathname = database;
  return url.href;
}

async function onServer(work: (sql: postgres.Sql) => Promise<unknown>): Promise<void> {
  const sql = postgres(inject('databaseUrl'), { max: 1, onnotice: () => {} });
  await work(sql).finally(() => sql.end());
}

/** The first test to want a template builds it, and any other waits. It gets its name only once it is whole. */
async function buildOnce(sql: postgres.Sql, template: Template, madeAt?: Date): Promise<string> {
  const name = madeAt ? `${template} ${madeAt.getTime()}` : template;
  await sql`select pg_advisory_lock(hashtext(${name}))`;
  if ((await sql`select from pg_database where datname = ${name}`).length > 0) return name;
  const unfinished = `unfinished-${randomUUID()}`;
  await sql`create database ${sql(unfinished)}`;
  await migrate(urlOf(unfinished));
  const { db, close } = connect(urlOf(unfinished));
  await TEMPLATES[template]({ ...contextOf(db, CATALOG, KEY), ...(madeAt && { now: () => madeAt }) }).finally(close);
  await sql`alter database ${sql(unfinished)} rename to ${sql(name)}`;
  return name;
}

/** A copy of a template with an instance id of its own, and so a task queue of its own. */
export async function cloneDatabase(template: Template, madeAt?: Date) {
  const instanceId = randomUUID();
  await onServer(async (server) => {
    const source = await buildOnce(server, template, madeAt);
    await server`create database ${server(instanceId)} template ${server(source)} strategy file_copy`;
  });
  const url = urlOf(instanceId);
  const sql = rawClient(url);
  await arrange({ sql }, (own) => own`update instance set id = ${instanceId}, payload_key = ${PAYLOAD_KEY}`);
  // The process caches reference rows under these tokens, so copies must not share them.
  await sql`update table_versions set token = gen_random_uuid()`;
  async function drop(): Promise<void> {
    await sql.end({ timeout: 5 });
    await onServer((server) => server`drop database ${server(instanceId)} with (force)`);
  }
  return { instanceId, url, sql, drop };
}
