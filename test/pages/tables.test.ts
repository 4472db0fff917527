import { beforeAll, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { importKindNamed } from '../../activities/engine/catalog.ts';
import { loadFile } from '../../activities/engine/imports/load-file.ts';
import { addTables } from '../support/fixture.ts';
import { addPayroll, letAdminRunPayroll } from '../support/payroll.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const site = useSite();

beforeAll(async () => {
  await addPayroll(site.context);
  await letAdminRunPayroll(site.context);
});

test.each(CATALOG.tables.map((table) => table.name))('%s has a list, a form and a page for each row', async (name) => {
  const admin = await signedIn(site, 'admin');
  const [row] = (await site.as('admin').get(`/tables/${name}`)).body.items;
  const rowPaths = row
    ? ['', '/edit'].map((page) => `/tables/${name}/rows/${encodeURIComponent(row.code)}${page}`)
    : [];
  for (const path of [`/tables/${name}`, `/tables/${name}/new`, ...rowPaths]) {
    const { statusCode, body } = await admin.get(path);
    expect([path, statusCode < 400, /undefined|\[object/.test(body)]).toEqual([path, true, false]);
  }
});

test.each(['csv', 'xlsx'])('every table’s %s download imports again as no change', async (format) => {
  await addTables(site.context, { vendors: [{ code: `00${format}`, name: '=1+1', address: '-5 "Low" Road, Zürich' }] });
  const admin = await signedIn(site, 'admin');
  const actor = await activeUser(site.context, 'admin');
  for (const { name } of CATALOG.tables.filter((table) => !table.singleRow)) {
    if ((await site.as('admin').get(`/tables/${name}`)).body.items.length === 0) continue;
    const content = (await admin.get(`/tables/${name}?format=${format}`)).rawPayload;
    const job = {
      actor,
      kind: importKindNamed(CATALOG, name),
      content,
      options: {},
      mode: 'preview',
      recordsWanted: 0,
    };
    const { problems, effects } = await loadFile(site.context, job);
    expect({ name, problems, effects }).toEqual({
      name,
      problems: [],
      effects: [expect.stringMatching(/with no change$/)],
    });
  }
});

test('a row in use is not deleted, and its page says to end it instead', async () => {
  const admin = await signedIn(site, 'admin');
  const refused = await admin.post('/tables/accounts/rows/CHEM-OPS/delete');
  expect([refused.statusCode, refused.body.includes('End it instead.')]).toEqual([422, true]);
  await admin.post('/tables/banks/new', { code: 'B1', name: 'First bank' });
  expect((await admin.post('/tables/banks/rows/B1/delete')).statusCode).toBe(303);
  expect((await admin.get('/tables/banks/rows/B1')).statusCode).toBe(404);
});

test('a nonsensical address gets an explanation, never a server error', async () => {
  const admin = await signedIn(site, 'admin');
  const paths = [
    '/documents/x',
    '/documents?cursor=x',
    '/documents?sort=constructor',
    '/documents?q=%00',
    '/documents?vendor=%00&format=csv',
    '/documents/new/nothing',
    '/accounts?fiscalYear=1e9',
    '/accounts/%00',
    '/ledger?from=never',
    '/reports/trial-balance?period=14',
    '/tables/nothing',
    '/imports/x',
    '/lookup/nothing',
  ];
  for (const path of paths)
    expect([path, (await admin.get(path)).statusCode]).toEqual([path, expect.toBeOneOf([404, 422])]);
});
