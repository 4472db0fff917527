import { randomUUID } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Connection } from '@temporalio/client';
import { expect, inject, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { contextOf } from '../../activities/engine/context.ts';
import { startPart } from '../../chaos/part.ts';
import { connectDispatcher, withRuntime } from '../../cli/engine/runtime.ts';
import { connect } from '../../db/engine/connection.ts';
import { readMigrations } from '../../db/engine/migrate.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { newDataDir } from '../support/command-line.ts';
import { KEY, rawClient } from '../support/databases.ts';
import { embeddedEnv } from '../support/environment.ts';
import { loadFixture, PASSWORD } from '../support/fixture.ts';
import { clientsOf, expectSoundBooks, forSuite } from '../support/site.ts';
import { actionsOf, approve, approveToEnd, line, reread, submit, voucher } from '../support/vouchers.ts';
import { API_KEY, openGateway } from './gateway.ts';

const METRICS_TOKEN = 'token-of-prometheus';
const DATABASE_PASSWORD = 'password-of-the-owner';

/** Empty, and owned by an ordinary role, as a database administrator would hand it over. */
async function newDatabase(name) {
  const server = rawClient(inject('databaseUrl'));
  await server.unsafe(`create role "${name}" login password '${DATABASE_PASSWORD}'`);
  await server`create database ${server(name)} owner ${server(name)}`;
  await server.end();
  return Object.assign(new URL(inject('databaseUrl')), { username: name, password: DATABASE_PASSWORD, pathname: name })
    .href;
}

async function newNamespace(namespace) {
  const connection = await Connection.connect({ address: inject('temporalAddress') });
  await connection.workflowService.registerNamespace({
    namespace,
    workflowExecutionRetentionPeriod: { seconds: 86_400 },
  });
  await connection.close();
  return namespace;
}

/** Two web and two worker processes, all started at the same moment. */
async function openDeployment() {
  const folder = await newDataDir();
  const gateway = await openGateway(inject('temporalAddress'), folder);
  const env = {
    ...embeddedEnv,
    ...gateway.env,
    DATABASE_URL: await newDatabase(randomUUID()),
    TEMPORAL_NAMESPACE: await newNamespace(randomUUID()),
    COUNTERSIGN_KEY: KEY.toString('base64'),
    COUNTERSIGN_URL: 'https://books.example.edu',
    COUNTERSIGN_TRUST_PROXY: 'loopback',
    COUNTERSIGN_METRICS_TOKEN: METRICS_TOKEN,
  };
  const logFile = join(folder, 'all.log');
  const parts = await Promise.all(
    ['web', 'web', 'worker', 'worker'].map((name) => startPart([name, '--port=0', `--data=${folder}`], env, logFile)),
  );
  const connection = connect(env.DATABASE_URL);
  const context = contextOf(connection.db, CATALOG, KEY);
  const sql = rawClient(env.DATABASE_URL);
  return {
    folder,
    env,
    gateway,
    context,
    sql,
    webs: parts.slice(0, 2).map((part) => ({ ...part, as: clientsOf(context, part.url) })),
    workers: parts.slice(2),
    readLog: () => readFile(logFile, 'utf8'),
    async close() {
      await Promise.all([...parts.map((part) => part.kill()), connection.close(), sql.end()]);
      gateway.close();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

const deployment = forSuite(openDeployment);

/** A browser behind a proxy that sends each request to the next web process. */
function behindProxy() {
  const cookies = new Map();
  let [turn, csrf] = [0, ''];
  return async (path, fields?) => {
    const response = await fetch(deployment.webs[turn++ % 2].url + path, {
      redirect: 'manual',
      headers: {
        'x-forwarded-for': '203.0.113.7',
        'x-forwarded-proto': 'https',
        cookie: [...cookies.values()].join('; '),
      },
      ...(fields && { method: 'POST', body: new URLSearchParams({ _csrf: csrf, ...fields }) }),
    });
    const given = response.headers.getSetCookie();
    for (const cookie of given) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    const text = await response.text();
    csrf = /name="_csrf" value="([^"]+)"/.exec(text)?.[1] ?? csrf;
    return { status: response.status, text, cookies: given };
  };
}

async function signedInBehindProxy(user) {
  const browse = behindProxy();
  await browse('/sign-in');
  return { browse, answer: await browse('/sign-in', { user, password: PASSWORD }) };
}

const probe = async ({ url }, path) => {
  const response = await fetch(url + path);
  return [response.status, await response.json()];
};

test('processes that start together migrate once, are ready, and agree on the set-up code', async () => {
  const { sql, webs, workers, context } = deployment;
  expect(await sql`select from drizzle.__drizzle_migrations`).toHaveLength(readMigrations().length);
  for (const part of [...webs, ...workers])
    expect(await probe(part, '/readyz')).toEqual([200, { ok: true, postgres: true, temporal: true }]);
  expect(webs[0].said[1]).toMatch(/this code: \S{12}$/);
  expect(webs[1].said[1]).toBe(webs[0].said[1]);
  expect(await (await fetch(`${webs[0].url}/set-up`)).text()).toContain('Set-up code');
  await loadFixture(context);
});

test('a document moves from one web process to the other, and the same action sent to both is done once', async () => {
  const { webs } = deployment;
  const documents = await Promise.all([0, 1, 0, 1].map((index) => submit(webs[index])));
  for (const { id, version, waitingOn } of documents) {
    const send = (web) => web.as(waitingOn[0]).post(`/documents/${id}/actions`, { action: 'approve', version }, id);
    const [first] = await Promise.all(webs.map((web) => succeeded(send(web))));
    expect(actionsOf(await approve(webs[1], first))).toEqual(['create', 'submit', 'approve', 'approve', 'post']);
  }
  await expectSoundBooks(deployment);
});

test('behind a proxy, a session serves on both, its cookie is secure, and the log has the caller’s address', async () => {
  const { browse, answer } = await signedInBehindProxy('dean');
  expect(answer.cookies.find((cookie) => cookie.includes('session'))).toMatch(/; Secure/);
  expect([(await browse('/inbox')).status, (await browse('/inbox')).status]).toEqual([200, 200]);
  await expect.poll(deployment.readLog).toMatch(/"route":"\/inbox".*"user":"dean","address":"203.0.113.7"/);
});

test('the log is JSON that ties a request to its document and its activity, and holds no secret', async () => {
  const [web] = deployment.webs;
  const { id, version, waitingOn } = await submit(
    web,
    voucher([line('CHEM-OPS', '4321.09')], { description: 'Sensitive' }),
  );
  const { headers } = await web.as(waitingOn[0]).post(`/documents/${id}/actions`, { action: 'approve', version });
  const searched = await web.as('clerk').get('/documents?q=Sensitive');
  await expect.poll(deployment.readLog).toContain(searched.headers.get('x-request-id'));

  const text = await deployment.readLog();
  const lines = text
    .trim()
    .split('\n')
    .map((one) => JSON.parse(one));
  const request = { requestId: headers.get('x-request-id'), route: '/api/v1/documents/:id/actions', status: 200 };
  expect(lines).toContainEqual(expect.objectContaining({ ...request, documentId: id, user: waitingOn[0] }));
  expect(lines).toContainEqual(expect.objectContaining({ activity: 'act', documentId: id }));
  for (const secret of [
    PASSWORD,
    DATABASE_PASSWORD,
    API_KEY,
    deployment.env.COUNTERSIGN_KEY,
    'cs_',
    'Sensitive',
    '4321.09',
  ])
    expect(text).not.toContain(secret);
});

test('metrics need their token, and count requests, activities and what waits', async () => {
  const { webs, workers } = deployment;
  const scrape = async ({ url }) =>
    (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${METRICS_TOKEN}` } })).text();
  expect((await fetch(`${webs[0].url}/metrics`)).status).toBe(401);
  const ofWeb = await scrape(webs[0]);
  expect(ofWeb).toContain(
    'countersign_request_duration_seconds_count{method="POST",route="/api/v1/documents",status="201"} 3',
  );
  expect(ofWeb).toContain('countersign_waiting{queue="routing"} 1\n');
  expect((await Promise.all(workers.map(scrape))).join()).toMatch(
    /activity_duration_seconds_count\{activity="act",outcome="done"\}/,
  );
});

test.each([
  ['TEMPORAL_API_KEY', /refuses this process.*UNAUTHENTICATED/],
  ['TEMPORAL_NAMESPACE', /refuses this process.*wrong is not found/],
])('a wrong %s stops a process at its start', async (name, reason) => {
  const options = {
    dataDir: deployment.folder,
    role: 'part',
    temporal: true,
    env: { ...deployment.env, [name]: 'wrong' },
  };
  await expect(
    withRuntime(options, (runtime) => connectDispatcher(runtime, 'off', { mayBeDown: true })),
  ).rejects.toThrow(reason);
});

test('without Temporal, pages are read, and an action says that it is safe to try again', async () => {
  const { webs, workers, gateway } = deployment;
  const document = await submit(webs[0]);
  const { id, version, waitingOn } = document;
  const { browse } = await signedInBehindProxy(waitingOn[0]);
  const send = () =>
    webs[0].as(waitingOn[0]).send('POST', `/documents/${id}/actions`, { action: 'approve', version }, id);
  gateway.close();

  for (const path of ['/', '/inbox', '/accounts/CHEM-OPS', `/documents/${id}`])
    expect((await browse(path)).status).toBe(200);
  const twenty = Array.from({ length: 20 }, () => ({ id: randomUUID(), version: 1 }));
  const [inBulk, ofApi, ofPage, ofWeb, ofWorker] = await Promise.all([
    webs[1].as('dean').send('POST', '/inbox/approvals', { documents: twenty }),
    outcomeOf(send()),
    browse(`/documents/${id}/actions`, { action: 'approve', version }),
    probe(webs[0], '/readyz'),
    probe(workers[0], '/readyz'),
  ]);
  expect(JSON.stringify(inBulk.body).match(/not_confirmed/g)).toHaveLength(20);
  expect(ofApi).toBe('503 not_confirmed');
  expect(ofPage).toMatchObject({ status: 503, text: expect.stringMatching(/not confirmed yet.*safe to try again/s) });
  expect([ofWeb, ofWorker[0]]).toEqual([[200, { ok: true, postgres: true, temporal: false }], 503]);

  await gateway.reopen();
  await expect.poll(() => outcomeOf(send())).toBe('200');
  expect(actionsOf(await reread(webs[1], document))).toEqual(['create', 'submit', 'approve']);
});

test('a web process that is told to stop finishes its requests, and the others carry on without it', async () => {
  const { webs, workers, sql } = deployment;
  const document = await submit(webs[0]);
  const locker = await sql.reserve();
  await locker`begin`;
  await locker`select from documents where id = ${document.id} for update`;
  const approving = approve(webs[0], document);
  await expect
    .poll(() => sql`select from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()`)
    .not.toHaveLength(0);

  const stopping = webs[0].stop();
  await expect
    .poll(() =>
      fetch(`${webs[0].url}/readyz`).then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(false);
  await locker`commit`;
  locker.release();
  const approved = await approving;
  expect([await stopping, await workers[0].stop()]).toEqual([0, 0]);
  expect((await approveToEnd(webs[1], approved)).status).toBe('posted');
  await expectSoundBooks(deployment);
});
