import { beforeAll, expect, test } from 'vitest';
import { storePassword } from '../../activities/access/passwords.ts';
import { activeUser, issueToken } from '../../activities/access/tokens.ts';
import { TABLES } from '../../domain/tables/catalog.ts';
import { formOf, succeeded } from '../support/api-client.ts';
import { addTables, PASSWORD } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { signedIn, visitorOf } from '../support/visitor.ts';
import { line, submit, voucher } from '../support/vouchers.ts';
import { EXTRA_PEOPLE, PEOPLE, RULES } from './who-may.ts';

const site = useSite();
const SECRET = 'Centrifuge for the quiet project';
const known = { document: '', file: '', import: '', rows: {} };

/** Every route that the server has, as `METHOD /path`. The router prints each path as a branch of the one before. */
function routesOf(app) {
  const prefixes = [];
  return app
    .printRoutes({ commonPrefix: false })
    .split('\n')
    .flatMap((row) => {
      const [, indent, segment, methods = ''] = /^(.*?)── (\S+)(?: \((.*)\))?/.exec(row) ?? [];
      if (segment === undefined) return [];
      const depth = (indent.length - 1) / 4;
      prefixes[depth] = (prefixes[depth - 1] ?? '') + segment;
      return methods
        .split(', ')
        .filter((method) => method && method !== 'HEAD')
        .map((method) => `${method} ${prefixes[depth]}`);
    })
    .flatMap((route) =>
      route.includes('/:table') ? TABLES.map(({ name }) => route.replace(':table', name)) : [route],
    );
}

function addressOf(path) {
  const table = /tables\/([\w-]+)/.exec(path)?.[1];
  const subject = /documents|imports|accounts|paths|delegation|tokens|reports|users/.exec(path)?.[0];
  const bySubject = {
    documents: known.document,
    imports: known.import,
    accounts: 'CHEM-OPS',
    paths: 'CHEM',
    reports: 'trial-balance',
    users: 'dean',
  };
  const own = { fileId: known.file, type: 'voucher', kind: 'budget', number: '1' };
  return path.replace(/:(\w+)(\|:\w+)*/g, (_, name) =>
    encodeURIComponent(own[name] ?? (table && known.rows[table]) ?? bySubject[subject] ?? 'nothing'),
  );
}

const ruleFor = (route) => RULES.find(([pattern]) => pattern.test(route.replace(' /api/v1', ' ')));

/** Everything that has happened, but for attempts that were refused. */
async function footprint() {
  const [row] = await site.sql`
    select (select count(*) from history where action <> 'refused') as history, (select count(*) from files) as files,
      (select sum(version) from documents) as versions, (select sum(run) from imports) as runs`;
  return row;
}

beforeAll(async () => {
  await addTables(site.context, EXTRA_PEOPLE);
  for (const { code } of EXTRA_PEOPLE.users) await storePassword(site.context, 'admin', code, PASSWORD);
  known.document = (await submit(site, voucher([line('CHEM-OPS', '777.77')], { description: SECRET }))).id;
  known.file = (
    await succeeded(site.as('clerk').post(`/documents/${known.document}/attachments`, formOf('quote.txt', SECRET)))
  ).attachments[0].id;
  const upload = formOf('budget.csv', 'account,object,amount\nCHEM-OPS,7010,5.00', { kind: 'budget' });
  known.import = (await succeeded(site.as('admin').post('/imports', upload))).id;
  await (await site.engine.startImport({ importId: known.import, run: 0 })).result();
  for (const { name } of TABLES)
    known.rows[name] = (await site.sql`select min(code) from ${site.sql(name.replaceAll('-', '_'))}`)[0].min;
});

/** Asks for a route as a person would: with a token under /api, and with a session anywhere else. */
async function callerOf(user) {
  const visitor = user ? await signedIn(site, user) : visitorOf(site);
  await visitor.get(user ? '/profile' : '/sign-in');
  const token = user && (await issueToken(site.context, null, await activeUser(site.context, user), { name: 'Walk' }));
  return async (route, body) => {
    const [method, path] = route.split(' ');
    const url = addressOf(path);
    if (!url.startsWith('/api/')) return method === 'GET' ? visitor.get(url) : visitor.post(url, body?.page ?? body);
    const payload = method === 'GET' || method === 'DELETE' ? undefined : (body?.api ?? body ?? {});
    return site.app.inject({ method, url, payload, headers: token ? { authorization: `Bearer ${token}` } : {} });
  };
}

test('every route has a rule that says who may use it', () => {
  const routes = routesOf(site.app);
  expect(routes.length).toBeGreaterThan(300);
  expect(routes.filter((route) => !ruleFor(route))).toEqual([]);
});

test('someone who is not signed in gets nothing but the way in', async () => {
  const call = await callerOf(null);
  const before = await footprint();
  const opened = [];
  for (const route of routesOf(site.app).filter((one) => ruleFor(one)[1] !== 'public')) {
    const { statusCode, headers } = await call(route, ruleFor(route)[2]);
    if (statusCode !== 401 && !headers.location?.startsWith('/sign-in')) opened.push(`${route}: ${statusCode}`);
  }
  expect(opened).toEqual([]);
  expect(await footprint()).toEqual(before);
});

test.each(Object.keys(PEOPLE))('%s sees and does no more than they may', async (user) => {
  const call = await callerOf(user);
  const before = await footprint();
  const faults = [];
  for (const route of routesOf(site.app)) {
    const [, needs, body] = ruleFor(route);
    const may = needs === 'anyone' || PEOPLE[user].includes(needs);
    // What they may do is tested where it is built. Here they only look.
    if (needs === 'public' || (may && !route.startsWith('GET'))) continue;
    const { statusCode, body: answer } = await call(route, body);
    const isAbsent = addressOf(route).includes('/nothing');
    const needsParameters = statusCode === 422 && route.includes('/api/v1/payroll/');
    if (may ? statusCode >= 400 && !isAbsent && !needsParameters : statusCode !== 403)
      faults.push(`${route}: ${statusCode}`);
    // An office sees the total that waits at each of its desks, and here that is one document's.
    const telltale = route.includes('dashboard') ? /quiet project/ : /quiet project|777\.77/;
    if (!PEOPLE[user].includes('sees it') && telltale.test(answer)) faults.push(`${route} shows the document`);
  }
  expect(faults).toEqual([]);
  expect(await footprint()).toEqual(before);
});
