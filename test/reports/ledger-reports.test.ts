import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { gridAsJson, runReport } from '../../activities/engine/reports/run-report.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { money, sum, toAmount } from '../../domain/engine/money.ts';
import { type OpenBooks, openBooks, receiptOf, voucherFor } from '../support/accounting.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, loadCsv } from '../support/fixture.ts';

let books: OpenBooks;

const grid = async (name, parameters = {}, user = 'auditor') =>
  runReport(books.context, await books.user(user), reportNamed(CATALOG, name), parameters);
const run = async (...request: Parameters<typeof grid>) => gridAsJson(await grid(...request));

async function allRows(name, parameters = {}) {
  const rows = [];
  for await (const row of (await grid(name, parameters)).rows) rows.push(row);
  return rows;
}

const order = (account, price) => ({
  type: 'purchase-order',
  vendor: 'ACME',
  description: 'Order',
  lines: [{ description: 'Work', quantity: '1', price, account, object: '7010' }],
});

beforeAll(async () => {
  books = await openBooks('2026-06-10');
  await addTables(books.context, {
    departments: [{ code: 'VETS', name: 'Veterans', member: '01' }],
    grants: [{ code: 'G1', name: 'Long grant' }],
    projects: [{ code: 'P1', name: 'Wing' }],
    accounts: [
      ...['2220', '2221', '2222'].map((code) => ({ code, name: `Center ${code}`, department: 'VETS', fund: 'GIFTS' })),
      { code: 'G', name: 'Granted', department: 'CHEM', fund: 'GIFTS', grant: 'G1', project: 'P1', control: 'grant' },
    ],
    allotments: [
      {
        appropriation: 'RESEARCH',
        fiscalYear: 2027,
        firstQuarter: '150',
        secondQuarter: '100',
        thirdQuarter: '0',
        fourthQuarter: '750',
      },
    ],
  });
  await loadCsv(books.context, 'budget', 'account,object,amount\nG,7010,900.00');
  await books.spend(voucherFor('G', '100.00'));
  await books.spend(receiptOf({ code: '101', account: 'CAFE', revenueObject: '4400', amount: '11.00' }));
  await books.goTo('2026-08-10');
  await loadCsv(
    books.context,
    'budget',
    'account,object,amount\n2220,7010,30000.00\n2221,7010,500000.00\n2222,7010,70000.00\nCHEM-STATE,7010,1000.00\nMARINE-OPS,7010,50.00\nCAFE,4400,90.00',
  );
  await books.spend(voucherFor('CHEM-STATE', '120.00'));
  await books.spend(voucherFor('MARINE-OPS', '7.00'));
  await books.goTo('2026-09-10');
  await books.spend(voucherFor('2220', '20000.00'));
  await books.spend(voucherFor('G', '200.00'));
  for (const [account, price] of [
    ['2220', '25000.00'],
    ['2221', '350000.00'],
    ['2222', '20000.00'],
  ])
    await books.spend(order(account, price));
  await books.spend(receiptOf({ code: '101', account: 'CAFE', revenueObject: '4400', amount: '40.00' }));
  await books.submit(voucherFor('CHEM-STATE', '5.00'));
});
afterAll(() => books.close());

test('budget status reproduces the worked example', async () => {
  const { rows, total } = await run('budget-status', { department: 'VETS' });
  const figures = ({ budget, actual, encumbered, available }) => [budget, actual, encumbered, available];
  expect([...rows, total].map(figures)).toEqual([
    ['30000.00', '20000.00', '25000.00', '-15000.00'],
    ['500000.00', '0.00', '350000.00', '150000.00'],
    ['70000.00', '0.00', '20000.00', '50000.00'],
    ['600000.00', '20000.00', '395000.00', '185000.00'],
  ]);
  expect((await run('budget-status', { deficitsOnly: true })).rows.map(({ account }) => account)).toEqual([
    'Granted (G)',
    'Center 2220 (2220)',
  ]);
});

test('it agrees with the funds check, and a month leaves out what came after', async () => {
  expect((await run('budget-status', { account: 'CHEM-STATE' })).total).toMatchObject(await books.funds('CHEM-STATE'));
  expect((await run('budget-status', { when: 'last-month' })).total).toMatchObject({
    month: '127.00',
    actual: '127.00',
    encumbered: '0.00',
  });
  expect((await run('budget-status', { when: 'prior-year' })).total.actual).toBe('100.00');
});

test('every grouping has the same total', async () => {
  const { total } = await run('budget-status');
  for (const levels of [
    { organizationLevel: 'none' },
    { organizationLevel: 'division', programLevel: 'grant', objectLevel: 'object', fundLevel: 'fundType' },
  ])
    expect((await run('budget-status', levels)).total).toMatchObject({
      budget: total.budget,
      available: total.available,
    });
});

test('appropriations show what is allotted so far, grants their whole life, and revenue its plan', async () => {
  expect((await run('appropriation-status')).rows).toMatchObject([
    { budget: '1000.00', available: '875.00', allotted: '150.00', allotmentLeft: '25.00' },
  ]);
  for (const name of ['grant-status', 'project-status'])
    expect((await run(name)).rows).toMatchObject([
      { budget: '900.00', thisYear: '200.00', actual: '300.00', available: '600.00' },
    ]);
  expect((await run('revenue-status')).total).toMatchObject({
    estimate: '90.00',
    month: '40.00',
    actual: '40.00',
    remaining: '50.00',
  });
  expect((await run('cash-status', { fund: 'AUX' })).total).toMatchObject({
    opening: '311.00',
    received: '40.00',
    cash: '351.00',
  });
});

describe('each figure is the sum of the lines that it links to', () => {
  const GROSS = { received: 'debit', debits: 'debit', paid: 'credit', credits: 'credit' };
  test.each([
    ['budget-status', { organizationLevel: 'division', programLevel: 'appropriation', objectLevel: 'object' }],
    ['budget-status', {}],
    ...[
      'appropriation-status',
      'revenue-status',
      'grant-status',
      'project-status',
      'cash-status',
      'encumbrance-status',
    ].map((name) => [name, {}]),
    ...['balance-sheet', 'changes-in-fund-balance', 'account-analysis'].map((name) => [name, {}]),
    ...['fund', 'category', 'code'].map((by) => ['trial-balance', { by }]),
  ])('%s %o', async (name, parameters) => {
    const linked = (await allRows(name, parameters)).flatMap(({ cells, links = {} }) =>
      Object.entries(links)
        .filter(([column]) => cells[column] !== '0.00')
        .map(([column, link]) => ({ column, link, figure: cells[column] })),
    );
    expect(linked.length).toBeGreaterThan(0);
    for (const { column, link, figure } of linked) {
      const { total } = await run(
        'transaction-register',
        Object.fromEntries(new URL(link, 'http://site').searchParams),
      );
      expect([link, total[GROSS[column]] ?? toAmount(money(total.debit).minus(total.credit).abs())]).toEqual([
        link,
        figure.replace('-', ''),
      ]);
    }
  });
});

test('encumbrances are listed by order, and come to what the budget has', async () => {
  const { rows, total } = await run('encumbrance-status');
  expect(rows.map(({ order: name, outstanding }) => `${name.replace(/\d+/, '')} ${outstanding}`)).toEqual([
    'Order (PO-) 25000.00',
    'Order (PO-) 350000.00',
    'Order (PO-) 20000.00',
  ]);
  expect(total.outstanding).toBe((await run('budget-status')).total.encumbered);
});

test('a table is listed only for someone who may read it', async () => {
  expect((await run('table-listing', { table: 'grants' })).rows).toMatchObject([{ code: 'G1', frozen: 'No' }]);
  expect(await refusalCodes(run('table-listing', { table: 'employees' }))).toEqual(['not_permitted']);
});

test('the statements balance, and agree with each other', async () => {
  const lineOf = (rows, line) => rows.find(({ cells }) => cells.line === line).cells.total;
  const [sheet, changes] = [await allRows('balance-sheet'), await allRows('changes-in-fund-balance')];
  expect(lineOf(sheet, 'Total assets')).toBe('351.00');
  expect(lineOf(sheet, 'Total liabilities and fund balance')).toBe('351.00');
  expect(lineOf(changes, 'Opening fund balance')).toBe('211.00');
  expect(lineOf(changes, 'Closing fund balance')).toBe(lineOf(sheet, 'Total fund balance'));
});

test('each line is on one register, with totals by document and fund and a GL recap', async () => {
  const debitsOf = async (register) =>
    (await run('transaction-register', { when: 'year-to-date', register })).total.debit;
  const parts = await Promise.all(
    ['receipts', 'encumbrances', 'expenditures', 'payments', 'journals', 'budget'].map(debitsOf),
  );
  expect(toAmount(sum(parts))).toBe(await debitsOf(null));
  const rows = await allRows('transaction-register', { when: 'today', register: 'expenditures' });
  expect(
    rows
      .filter(({ emphasis }) => emphasis)
      .map(({ cells }) => `${cells.description.replace(/V-\d+/, 'V')} ${cells.debit} ${cells.credit}`),
  ).toEqual([
    'V total 20000.00 20000.00',
    'V total 200.00 200.00',
    'Gifts total 20200.00 20200.00',
    'Total 20200.00 20200.00',
    'Net to Vouchers payable (2100) 0.00 20200.00',
    'Net to Operating expenses (5200) 20200.00 0.00',
  ]);
});

test('a reader sees only their own member', async () => {
  expect((await run('budget-status', {}, 'coast-accountant')).total.actual).toBe('7.00');
  expect(
    (await run('transaction-register', { when: 'year-to-date', kind: 'actual' }, 'coast-accountant')).total.debit,
  ).toBe('7.00');
  expect((await run('balance-sheet', { member: '01' }, 'coast-accountant')).total.total).toBe('0.00');
});

test('a support account is counted with the budget that it spends from', async () => {
  await loadCsv(books.context, 'budget', 'account,object,amount\nCHEM-OPS,7010,10.00');
  await books.spend(voucherFor('CHEM-LAB', '4.00'));
  expect((await run('budget-status', { budgetAccount: 'CHEM-OPS' })).rows).toMatchObject([
    await books.funds('CHEM-OPS'),
  ]);
});

test('a time that is given twice is refused', async () =>
  expect(await refusalCodes(run('budget-status', { when: 'last-month', period: 2 }))).toEqual(['one_of']));

test('a reader who stops early gives the connection back', async () => {
  for (let reader = 0; reader < 25; reader++) for await (const _row of (await grid('transaction-register')).rows) break;
  expect((await run('transaction-register')).rows.length).toBeGreaterThan(0);
});

test.each(CATALOG.presets)('preset $number runs', async ({ report, parameters }) =>
  expect((await run(report, parameters)).columns.length).toBeGreaterThan(1),
);
