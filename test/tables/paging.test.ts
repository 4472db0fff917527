import { beforeAll, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { everyItemOf } from '../support/api-client.ts';
import { addPayroll, letAdminRunPayroll } from '../support/payroll.ts';
import { useSite } from '../support/site.ts';

const site = useSite();

beforeAll(async () => {
  await addPayroll(site.context);
  await letAdminRunPayroll(site.context);
});

const LISTS = [
  ...CATALOG.tables.map(({ name, listed }) => [`/tables/${name}`, listed]),
  ['/accounts', ['code', 'name', 'department', 'budget', 'actual', 'encumbered', 'held', 'available']],
  ['/ledger/lines', ['date', 'amount']],
];

const list = (path, query) => everyItemOf(site.as('admin'), `${path}?${query}`);

test.each(LISTS)('%s pages in every order, up and down, with no row lost or repeated', async (path, orders) => {
  for (const order of orders) {
    const whole = await list(path, `sort=${order}`);
    const limit = Math.ceil(whole.length / 4);
    expect(await list(path, `limit=${limit}&sort=${order}`)).toEqual(whole);
    expect(await list(path, `limit=${limit}&sort=-${order}`)).toEqual(whole.toReversed());
  }
});

test('numbers are ordered as numbers', async () => {
  const periods = await list('/tables/periods', 'sort=period&limit=5');
  expect([...new Set(periods.map(({ period }) => period))]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]);
});

test('a table is searched by words and narrowed by a reference', async () => {
  const codes = async (query) => (await list('/tables/accounts', query)).map(({ code }) => code);
  expect(await codes('q=operations+chem')).toEqual(['CHEM-OPS']);
  expect(await codes('fund=STATE')).toEqual(['CHEM-STATE', 'PHYS-STATE']);
});
