import { beforeAll, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { activeUser, issueToken } from '../../activities/engine/access/tokens.ts';
import { groupBy } from '../../domain/engine/collections.ts';
import { addTables, PASSWORD } from '../support/fixture.ts';
import { fillIn } from '../support/records.ts';
import { allRoutesOf } from '../support/routes.ts';
import { useSite } from '../support/site.ts';
import { signedIn, visitorOf } from '../support/visitor.ts';
import { EVERYONE, EXTRA_PEOPLE } from './people.ts';
import { rulesFor, SUBJECTS } from './who-may.ts';

const site = useSite();
const known = {};
const NO_SUCH_THING = /Your departments have no|Nothing called .* for your departments/;

// Rights go by a table's group, so one table stands for each.
const WALKED_TABLES = [
  ...groupBy(
    CATALOG.tables.filter(({ singleRow }) => !singleRow),
    ({ group }) => group,
  ).values(),
].map(([first]) => first);

/** Every route, with those of the reference tables for only some of the tables. */
function routesOf(app, tables = WALKED_TABLES) {
  return allRoutesOf(app)
    .filter((route) =>
      CATALOG.tables.every(
        (table) => tables.includes(table) || !new RegExp(`/api/v1/tables/${table.name}(/|$)`).test(route),
      ),
    )
    .flatMap((route) =>
      route.includes('/:table') ? tables.map(({ name }) => route.replace(':table', name)) : [route],
    );
}

const addressOf = (path) => fillIn(path, known, 'nothing');
function ruleFor(route) {
  const [rule] = rulesFor(route);
  if (!rule) throw new Error(`No file in test/access/subjects says who may use ${route}.`);
  return rule;
}

/** What is hidden is not found, or is an unknown code if a field names it. */
function isRefusal(route, status, answer) {
  const isHidden = SUBJECTS.some(({ hidden }) => hidden?.test(route));
  return status === 403 || (isHidden && (status === 404 || (status === 422 && NO_SUCH_THING.test(answer))));
}

/** Everything that has happened, but for attempts that were refused and the record of who took a file or a report. */
async function footprint() {
  const [row] = await site.sql`
    select (select count(*) from history where action not in ('refused', 'download', 'reprint') and subject_type <> 'reports') as history,
      (select count(*) from files) as files,
      (select sum(version) from documents) as versions, (select sum(run) from imports) as runs`;
  return row;
}

beforeAll(async () => {
  await addTables(site.context, EXTRA_PEOPLE);
  for (const { code } of EXTRA_PEOPLE.users) await storePassword(site.context, 'admin', code, PASSWORD);
  for (const { prepare } of SUBJECTS) Object.assign(known, await prepare?.(site));
});

/** Asks for a route as a person would: with a token under /api, and with a session anywhere else. */
async function callerOf(user) {
  const visitor = user ? await signedIn(site, user) : visitorOf(site);
  await visitor.get(user ? '/profile' : '/sign-in');
  const token = user && (await issueToken(site.context, null, await activeUser(site.context, user), { name: 'Walk' }));
  return async (route, given) => {
    const input = typeof given === 'function' ? given(known) : given;
    const [method, path] = route.split(' ');
    const isApi = path.startsWith('/api/');
    const fields = (isApi ? input?.api : input?.page) ?? input ?? {};
    const url = method === 'GET' ? `${addressOf(path)}?${new URLSearchParams(fields)}` : addressOf(path);
    if (!isApi) return method === 'GET' ? visitor.get(url) : visitor.post(url, fields);
    const payload = method === 'GET' || method === 'DELETE' ? undefined : fields;
    return site.app.inject({ method, url, payload, headers: token ? { authorization: `Bearer ${token}` } : {} });
  };
}

test('every route has one subject that says who may use it', () => {
  const routes = routesOf(site.app, CATALOG.tables);
  expect(routes.length).toBeGreaterThan(300);
  expect(routes.filter((route) => rulesFor(route).length !== 1)).toEqual([]);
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

test.each(EVERYONE)('%s sees and does no more than they may', async (user) => {
  const call = await callerOf(user);
  const before = await footprint();
  const secrets = SUBJECTS.flatMap(({ secrets = [] }) => secrets).filter(({ knownTo }) => !knownTo.includes(user));
  const faults = [];
  for (const route of routesOf(site.app)) {
    const [, who, input] = ruleFor(route);
    if (who === 'public') continue;
    const may = who.includes(user);
    // What they may do is tested where it is built. Here they only look.
    if (may && !route.startsWith('GET')) continue;
    const { statusCode, body: answer } = await call(route, input);
    const isAbsent = addressOf(route).includes('/nothing');
    const needsParameters = statusCode === 422 && route.includes('/api/v1/payroll/');
    if (may ? statusCode >= 400 && !isAbsent && !needsParameters : !isRefusal(route, statusCode, answer))
      faults.push(`${route}: ${statusCode}`);
    for (const { text, except } of secrets)
      if (text.test(answer) && !except?.test(route)) faults.push(`${route} shows ${text.source}`);
  }
  expect(faults).toEqual([]);
  expect(await footprint()).toEqual(before);
});
