import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type OpenBooks, openBooks, receiptOf, voucherFor } from '../support/accounting.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, loadCsv } from '../support/fixture.ts';

let books: OpenBooks;
const refused = (body) => refusalCodes(books.submit(body));
const account = (code, control, more = {}) => ({
  code,
  name: code,
  department: 'CHEM',
  fund: 'GIFTS',
  control,
  ...more,
});

beforeAll(async () => {
  books = await openBooks('2026-08-10');
  await addTables(books.context, {
    departments: [{ code: 'GEO', name: 'Geology', member: '01' }],
    grants: [{ code: 'G1', name: 'Long grant' }],
    projects: [{ code: 'P1', name: 'New wing' }],
    appropriations: [{ code: 'OPS', name: 'Operations' }],
    accounts: [
      ...['GEO-A', 'GEO-B'].map((code) => account(code, 'department', { department: 'GEO' })),
      account('GRANT', 'grant', { grant: 'G1' }),
      account('WING', 'project', { project: 'P1' }),
      account('SHOP', 'revenue'),
      account('ALLOTTED', 'appropriation', { appropriation: 'OPS' }),
      ...['FROM', 'TO', 'TWENTY', 'ORDERED', 'SUMMED', 'OVER'].map((code) => account(code, 'account')),
      account('TRAVEL', 'category'),
      account('COAST', 'account', { department: 'MARINE' }),
      account('LOOSE', 'none'),
    ],
    allotments: [
      {
        appropriation: 'OPS',
        fiscalYear: 2027,
        firstQuarter: '100',
        secondQuarter: '200',
        thirdQuarter: '300',
        fourthQuarter: '900',
      },
    ],
    'edit-severities': [{ member: '02', fiscalYear: 2027, rule: 'insufficient_funds', severity: 'warning' }],
  });
  const budgets = {
    'GEO-A': 60,
    'GEO-B': 40,
    GRANT: 500,
    WING: 300,
    ALLOTTED: 1000,
    FROM: 100,
    TWENTY: 20,
    ORDERED: 100,
    SUMMED: 100,
    LOOSE: 10,
  };
  const rows = Object.entries(budgets).map(([code, amount]) => `${code},7010,${amount}.00`);
  await loadCsv(
    books.context,
    'budget',
    ['account,object,amount', ...rows, 'SHOP,4400,50.00', 'TRAVEL,7210,100.00'].join('\n'),
  );
});
afterAll(() => books.close());

const order = (code, price) => ({
  type: 'purchase-order',
  vendor: 'ACME',
  description: 'Order',
  kind: 'contract',
  lines: [{ description: 'Work', quantity: '1', price, account: code, object: '7010' }],
});

describe('the field cases', () => {
  test('actuals count once', async () => {
    await books.spend(voucherFor('TWENTY', '11.00'));
    await books.spend(order('TWENTY', '5.00'));
    expect((await books.funds('TWENTY')).available).toBe('4.00');
  });

  test('an open order stops an unrelated voucher, but not its own', async () => {
    const { number } = await books.spend(order('ORDERED', '100.00'));
    await expect(books.submit(voucherFor('ORDERED', '10.00'))).rejects.toThrow('short by 10.00');
    expect((await books.spend(voucherFor('ORDERED', '100.00', '7010', { order: number }))).status).toBe('posted');
  });

  test('a category with no budget has nothing available', () =>
    expect(books.submit(voucherFor('TRAVEL', '50.00'))).rejects.toThrow('short by 50.00'));

  test('lines are summed before they are checked', async () => {
    const line = { account: 'SUMMED', object: '7010', amount: '60.00' };
    await expect(books.submit(voucherFor('SUMMED', '1', '7010', { lines: [line, line] }))).rejects.toThrow(
      'short by 20.00',
    );
  });
});

test('the accounts of a department share its budget in a fund', async () => {
  await books.spend(voucherFor('GEO-B', '90.00'));
  await expect(books.submit(voucherFor('GEO-A', '10.01'))).rejects.toThrow('Geology in Gifts is short by 0.01');
});

test('an account on revenue spends its estimate, or what it has collected if that is more', async () => {
  expect(await refused(voucherFor('SHOP', '50.01'))).toEqual(['revenue_exceeded']);
  await books.spend(receiptOf({ code: '101', account: 'SHOP', revenueObject: '4400', amount: '80.00' }));
  await books.spend(voucherFor('SHOP', '80.00'));
  expect(await refused(voucherFor('SHOP', '0.01'))).toEqual(['revenue_exceeded']);
});

test('a member can make a budget only warn, but cannot relax a rule on cash', async () => {
  const sent = await books.submit(voucherFor('COAST', '5.00'));
  expect(sent.warnings).toMatchObject([{ code: 'insufficient_funds', severity: 'warning' }]);
  const relaxed = { member: '02', fiscalYear: 2027, rule: 'insufficient_cash', severity: 'ignore' };
  expect(await refusalCodes(addTables(books.context, { 'edit-severities': [relaxed] }))).toEqual(['invalid']);
});

test('a member can make a warning fatal', async () => {
  await addTables(books.context, {
    'edit-severities': [{ member: '02', fiscalYear: 2026, rule: 'future_invoice', severity: 'fatal' }],
  });
  expect(await refused(voucherFor('MARINE-OPS', '5.00', '7010', { invoiceDate: '2026-09-01' }))).toEqual([
    'future_invoice',
  ]);
});

test('an override needs the permission and a reason, and holds only for the body that was seen', async () => {
  const body = voucherFor('OVER', '70.00');
  const id = await books.draft(body);
  expect(await refusalCodes(books.actAs('admin', 'override-funds', id))).toEqual(['not_permitted']);
  expect(await refusalCodes(books.actAs('controller', 'override-funds', id, { comment: null }))).toEqual([
    'reason_required',
  ]);
  await books.actAs('controller', 'override-funds', id);
  const { type: _type, ...larger } = { ...body, lines: [{ ...body.lines[0], amount: '700.00' }] };
  await books.actAs('clerk', 'edit', id, { body: larger });
  expect(await refusalCodes(books.take('submit', id))).toEqual(['insufficient_funds']);
  await books.actAs('controller', 'override-funds', id);
  expect((await books.take('submit', id)).warnings).toMatchObject([{ code: 'insufficient_funds' }]);
  expect((await books.approveAndPost({ id })).status).toBe('posted');
  expect((await books.funds('OVER')).available).toBe('-700.00');
});

describe('a budget transfer', () => {
  const transfer = (fromAccount, toAccount, amount) => ({
    type: 'budget-transfer',
    description: 'Move it',
    lines: [{ fromAccount, fromObject: '7010', toAccount, toObject: '7010', amount }],
  });

  test('holds the giving side at once, and gives nothing until it posts', async () => {
    const sent = await books.submit(transfer('FROM', 'TO', '70.00'));
    expect(await refused(voucherFor('FROM', '31.00'))).toEqual(['insufficient_funds']);
    expect(await refused(voucherFor('TO', '1.00'))).toEqual(['insufficient_funds']);
    await books.approveAndPost(sent);
    expect(await books.funds('FROM')).toMatchObject({ budget: '30.00', held: '0.00' });
    expect((await books.spend(voucherFor('TO', '70.00'))).status).toBe('posted');
  });

  test('gives only what an account has, even an uncontrolled one, and stays in its fund', async () => {
    expect(await refused(transfer('LOOSE', 'TO', '10.01'))).toEqual(['insufficient_funds']);
    expect(await refused(transfer('CHEM-OPS', 'TO', '1.00'))).toEqual(['other_fund']);
  });
});

test('an allotment releases an appropriation by the quarter, and never more than its budget', async () => {
  await books.spend(voucherFor('ALLOTTED', '60.00'));
  expect(await refused(voucherFor('ALLOTTED', '40.01'))).toEqual(['allotment_exceeded']);
  await books.goTo('2026-10-01');
  await books.spend(voucherFor('ALLOTTED', '240.00'));
  expect(await refused(voucherFor('ALLOTTED', '0.01'))).toEqual(['allotment_exceeded']);
  await books.goTo('2027-05-03');
  expect(await refused(voucherFor('ALLOTTED', '700.01'))).toEqual(['insufficient_funds']);
});

test('the budgets of grants and projects span years', async () => {
  await books.spend(voucherFor('GRANT', '200.00'));
  await books.goTo('2027-07-06');
  await books.spend(voucherFor('GRANT', '300.00'));
  expect(await refused(voucherFor('GRANT', '0.01'))).toEqual(['grant_overspent']);
  expect(await refused(voucherFor('WING', '300.01'))).toEqual(['project_overspent']);
  expect(await books.faults()).toEqual([]);
});
