import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { sql } from 'drizzle-orm';
import { expect, onTestFinished, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser, issueToken } from '../../activities/engine/access/tokens.ts';
import { contextOf } from '../../activities/engine/context.ts';
import { freePort } from '../../cli/engine/embedded/ports.ts';
import { connect } from '../../db/engine/connection.ts';
import { streamed } from '../../db/engine/streamed.ts';
import { MAX_FILE_BYTES, MEGABYTE } from '../../formats/engine/spreadsheet/limits.ts';
import { SERVER_CATALOG } from '../../server/capabilities/catalog.ts';
import { buildApp } from '../../server/engine/app.ts';
import { formOf, outcomeOf } from '../support/api-client.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { draft } from '../support/vouchers.ts';

const site = useSite();

const bearerOf = async (user) =>
  `Bearer ${await issueToken(site.context, null, await activeUser(site.context, user), { name: 'Tests' })}`;

async function appWith(settings) {
  const app = await buildApp(
    {
      context: site.context,
      dispatcher: site.dispatcher,
      demo: false,
      setUpCode: '',
      ...settings,
    },
    SERVER_CATALOG,
  );
  onTestFinished(() => app.close());
  return app;
}

/** Starts to send a file, and never ends it. */
async function startUpload(path, headers = {}) {
  const sending = request(`${site.url}/api/v1${path}`, {
    method: 'POST',
    headers: {
      authorization: await bearerOf('admin'),
      'content-type': 'multipart/form-data; boundary=edge',
      ...headers,
    },
  }).on('error', () => {});
  onTestFinished(() => sending.destroy());
  sending.write('--edge\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n');
  const megabyte = Buffer.alloc(MEGABYTE, 'a');
  return {
    abandon: () => sending.destroy(),
    send: (megabytes) => Array.from({ length: megabytes }, () => sending.write(megabyte)),
    answer: once(sending, 'response').then(
      async ([response]) => outcomeOf({ status: response.statusCode, body: await json(response) }),
      () => 'abandoned',
    ),
  };
}

test('a person who sends too many requests is told when to come back, and nobody else is held up', async () => {
  const app = await appWith({ requestsPerMinute: 20 });
  const [clerk, dean] = [await bearerOf('clerk'), await bearerOf('dean')];
  const ask = (authorization) => app.inject({ url: '/api/v1/inbox', headers: { authorization } });
  const visitor = await signedIn({ app }, 'clerk');
  for (let count = 0; count < 20; count++) expect((await ask(clerk)).statusCode).toBe(200);

  const refused = await ask(clerk);
  expect([refused.statusCode, refused.json().problems[0].code]).toEqual([429, 'too_many_requests']);
  expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
  expect(await visitor.get('/inbox')).toMatchObject({
    statusCode: 429,
    body: expect.stringContaining('20 requests in a minute'),
  });
  expect((await ask('Bearer guess')).statusCode).toBe(429);
  expect([(await ask(dean)).statusCode, (await app.inject('/healthz')).statusCode]).toEqual([200, 200]);
});

test('a file that is too large is refused before it has all been sent', async () => {
  const announced = await startUpload('/imports', { 'content-length': 2 * MAX_FILE_BYTES });
  expect(await announced.answer).toBe('422 file_too_large');
  const unannounced = await startUpload(`/documents/${(await draft(site, undefined, 'admin')).id}/attachments`);
  unannounced.send(26);
  expect(await unannounced.answer).toBe('422 file_too_large');
});

test('files that arrive together are held only up to a limit, and their room is given back', async () => {
  const uploads = [await startUpload('/imports'), await startUpload('/imports'), await startUpload('/imports')];
  for (const upload of uploads) upload.send(110);
  expect(await Promise.race(uploads.map(({ answer }) => answer))).toBe('429 too_many_uploads');
  for (const upload of uploads) upload.abandon();
  const form = formOf('banks.csv', 'Code,Name\nC,City', { kind: 'banks' });
  await expect.poll(() => outcomeOf(site.as('admin').post('/imports', form))).toBe('202');
});

test('long downloads cannot take every connection', async () => {
  const open = () => streamed(site.context.db, sql`select generate_series(1, 5000) as n`);
  const readers = Array.from({ length: 6 }, open);
  for (const reader of readers) await reader.next();
  await expect(open().next()).rejects.toThrow('Too many long reports');
  await Promise.all(readers.map((reader) => reader.return()));
  const again = open();
  expect((await again.next()).value).toEqual({ n: 1 });
  await again.return();
});

test('without the database, a read is unavailable and a write is not confirmed', async () => {
  const { db, close } = connect(`postgres://nobody@127.0.0.1:${await freePort()}/nothing`);
  onTestFinished(close);
  const app = await appWith({ context: contextOf(db, CATALOG) });
  const ask = (method) => app.inject({ method, url: '/api/v1/documents', headers: { authorization: 'Bearer any' } });
  const outcomes = [await ask('GET'), await ask('POST')].map(
    (answer) => `${answer.statusCode} ${answer.json().problems[0].code}`,
  );
  expect(outcomes).toEqual(['503 unavailable', '503 not_confirmed']);
  expect((await app.inject('/readyz')).json()).toEqual({ ok: false, postgres: false, temporal: true });
  expect((await app.inject('/metrics')).body).toContain('countersign_service_up{service="postgres"} 0');
});

test('without their token, metrics are only for this machine, and for nobody behind a proxy', async () => {
  const statusOf = async (app, more) => (await app.inject({ url: '/metrics', ...more })).statusCode;
  expect([await statusOf(site.app), await statusOf(site.app, { remoteAddress: '203.0.113.7' })]).toEqual([200, 401]);
  expect(await statusOf(await appWith({ siteUrl: 'https://books.example.edu' }))).toBe(401);
});
