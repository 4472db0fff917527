import { sql } from 'drizzle-orm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { advanceClosing, startClosing } from '../../activities/engine/closing/run-closing.ts';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { findClosing } from '../../db/engine/closing/store.ts';
import { query } from '../../db/engine/connection.ts';
import { type OpenBooks, openBooks, receiptOf, voucherFor } from '../support/accounting.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, changeRow, loadCsv } from '../support/fixture.ts';

let books: OpenBooks;

async function close(period: number, more = {}) {
  const id = await startClosing(books.context, await books.user('controller'), { fiscalYear: 2027, period, ...more });
  while (await advanceClosing(books.context, id));
  return findClosing(books.context.db, id);
}

const order = (account, price) => ({
  type: 'purchase-order',
  vendor: 'ACME',
  description: 'Order',
  lines: [{ description: 'Work', quantity: '1', price, account, object: '7010' }],
});

beforeAll(async () => {
  books = await openBooks('2026-08-10');
  const fund = (code, yearEnd) => ({ code, name: code, type: 'designated', control: 'account', yearEnd });
  const codes = ['LAPSE', 'ORDERS', 'KEEP'];
  await addTables(books.context, {
    funds: [fund('LAPSE', 'lapse'), fund('ORDERS', 'encumbrances'), fund('KEEP', 'balances')],
    accounts: codes.map((code) => ({ code, name: code, department: 'CHEM', fund: code })),
    'organization-controls': [{ member: '01', fiscalYear: 2027 }],
  });
  await loadCsv(
    books.context,
    'budget',
    ['account,object,amount', ...codes.map((code) => `${code},7010,1000.00`)].join('\n'),
  );
  for (const code of codes) {
    await books.spend(voucherFor(code, '100.00'));
    await books.spend(order(code, '200.00'));
  }
  await books.spend(receiptOf({ code: '101', account: 'KEEP', revenueObject: '4400', amount: '750.00' }));
});
afterAll(() => books.close());

test('a month closes only after it has ended, and only by someone who may', async () => {
  expect(await refusalCodes(close(2))).toEqual(['not_ready']);
  expect(await refusalCodes((async () => startClosing(books.context, await books.user('clerk'), {}))())).toEqual([
    'not_permitted',
  ]);
  expect(await refusalCodes(changeRow(books.context, 'periods', 'FY2027-01', { status: 'final' }))).toEqual([
    'close_needed',
  ]);
});

test('the prior month stays open until it is closed, and is then closed for good', async () => {
  await books.goTo('2026-09-08');
  const inAugust = () => books.spend(voucherFor('CHEM-OPS', '10.00', '7010', { accountingDate: '2026-08-31' }));
  expect((await close(2, { isDryRun: true })).status).toBe('done');
  expect((await inAugust()).status).toBe('posted');
  expect((await close(2)).done.at(-1).results).toEqual([
    'July 2026 closed with debits of 0.00.',
    'August 2026 closed with debits of 1,360.00.',
  ]);
  expect(await refusalCodes(inAugust())).toEqual(['period_closed']);
  expect(await refusalCodes(changeRow(books.context, 'periods', 'FY2027-02', { status: 'open' }))).toEqual([
    'period_final',
  ]);
  await expect(
    books.context.db.execute(sql`update periods set status = 'open' where code = 'FY2027-02'`),
  ).rejects.toThrow();
});

test('period 13 takes adjustments after the months have closed', async () => {
  await books.goTo('2027-07-20');
  await keepHouse(books.context);
  await close(12);
  const lines = [
    { account: 'KEEP', object: '7010', debit: '50.00' },
    { account: 'KEEP', gl: '2210', credit: '50.00' },
  ];
  const posted = await books.spend({
    type: 'journal',
    description: 'Accrual',
    accountingDate: '2027-06-30',
    isAdjustment: true,
    lines,
  });
  expect(posted.entries.find(({ kind }) => kind === 'actual')).toMatchObject({ fiscalYear: 2027, period: 13 });
});

test('a dry run of the year says what the close then does, and changes nothing', async () => {
  const before = await books.funds('KEEP', 2028);
  const rehearsed = await close(13, { isDryRun: true });
  expect(await books.funds('KEEP', 2028)).toEqual(before);
  const closed = await close(13);
  expect(closed).toMatchObject({ status: 'done', done: rehearsed.done });
  expect(closed.done.flatMap(({ results }) => results)).toEqual(
    expect.arrayContaining([
      'The year ended with 600.00 encumbered, of which 600.00 is carried forward.',
      '1 organization control copied to 2028.',
      'Revenue less expense of 390.00 went to fund balance.',
    ]),
  );
});

test('each fund carries what it should', async () => {
  expect(await books.funds('LAPSE', 2028)).toMatchObject({ budget: '0.00', encumbered: '200.00' });
  expect(await books.funds('ORDERS', 2028)).toMatchObject({ budget: '200.00', encumbered: '200.00' });
  expect(await books.funds('KEEP', 2028)).toMatchObject({ budget: '850.00', encumbered: '200.00' });
  expect(await books.funds('KEEP', 2027)).toMatchObject({ encumbered: '0.00', available: '0.00' });
});

test('the new year opens with a balance sheet alone', async () => {
  const opening = await query(
    books.context.db,
    sql`select gl, sum(debit - credit) as net from balances where kind = 'actual' and fund = 'KEEP' and fiscal_year = 2027
      group by gl having sum(debit - credit) <> 0 order by gl`,
  );
  expect(opening.map(({ gl, net }) => `${gl} ${net}`)).toEqual([
    '1100 750.00',
    '2100 -100.00',
    '2210 -50.00',
    '3100 -600.00',
  ]);
  expect(await refusalCodes(close(13))).toEqual(['not_ready']);
  expect(await books.faults()).toEqual([]);
});

test('verify finds a closed total that was changed', async () => {
  await books.context.db.execute(
    sql`update balances set debit = debit + 1, credit = credit + 1 where account = 'KEEP' and period = 13`,
  );
  expect(await books.faults()).toContainEqual(expect.stringContaining('Adjustments to 2027 was closed with debits of'));
});
