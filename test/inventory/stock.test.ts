import { beforeAll, describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { moveStock } from '../../activities/capabilities/supplies/move-stock.ts';
import { readTransaction } from '../../activities/capabilities/supplies/read-stock.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { gridAsJson, runReport } from '../../activities/engine/reports/run-report.ts';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { addDays, dateIn, datesOfPeriod, fiscalPeriodOf, periodCode } from '../../domain/engine/calendar.ts';
import { openOffice, refusalCodes } from '../support/activities.ts';
import { arrange } from '../support/databases.ts';
import { changeRow } from '../support/fixture.ts';
import { addStores, postedBy, storesOn } from '../support/inventory.ts';
import { expectSoundBooks, forSuite } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

const { fiscalYear } = fiscalPeriodOf(dateIn(new Date(), 'America/Chicago'), 7);
const lastDay = datesOfPeriod({ fiscalYear, period: 12 }, 7).last;
const start = addDays(lastDay, -20);

const office = forSuite(() => openOffice(start));
let stores: ReturnType<typeof storesOn>;

beforeAll(async () => {
  await addStores(office.context);
  stores = storesOn(office.context);
});

async function stocked(quantity: number, unitCost: string) {
  const item = await stores.newItem();
  await stores.buy(item, quantity, unitCost);
  return item;
}

const report = async (name: string, given = {}, actor = office.admin) =>
  gridAsJson(await runReport(office.context, actor, reportNamed(CATALOG, name), given));

const refuses = async (work: Promise<unknown>, ...codes: string[]) => expect(await refusalCodes(work)).toEqual(codes);

describe('average cost', () => {
  test('10 on hand at 4.00 and 30 bought at 6.00 average 5.50, and issuing 8 costs 44.00', async () => {
    const item = await stocked(10, '4.00');
    expect(postedBy(await stores.buy(item, 30, '6.00'))).toEqual({ 1450: '180.00', 7090: '-180.00' });
    expect(await stores.shelves(item)).toMatchObject([{ onHand: 40, unitCost: '5.50', value: '220.00' }]);
    expect(postedBy(await stores.issue(item, 8))).toEqual({ 1450: '-44.00', 7010: '44.00' });
    expect(await office.funds('CHEM-OPS')).toMatchObject({ actual: '44.00' });
  });

  test('the last unit takes the last cent', async () => {
    const item = await stocked(2, '0.33');
    await stores.buy(item, 1, '0.34');
    const totals = [];
    for (const _ of [1, 2, 3]) totals.push((await stores.issue(item, 1)).total);
    expect([totals, await stores.shelves(item)]).toEqual([['0.33', '0.34', '0.33'], []]);
  });

  test('a gift, a gain and a return come in at the average', async () => {
    const item = await stocked(10, '4.00');
    const { number } = await stores.issue(item, 5);
    await stores.buy(item, 5, '8.00');
    await stores.move('receipt', { origin: 'receipt' }, { item, quantity: 2 });
    await stores.adjust(item, 1, 'gain');
    const returned = await stores.move('return', { follows: number }, { item, quantity: 2 });
    expect(postedBy(returned)).toEqual({ 1450: '12.00', 7010: '-8.00', 7095: '-4.00' });
    expect(await stores.shelves(item)).toMatchObject([{ onHand: 15, unitCost: '6.00' }]);
    await refuses(stores.move('return', { follows: number }, { item, quantity: 4 }), 'more_than_sent');
    await refuses(stores.adjust(await stores.newItem(), 1, 'gain'), 'no_average_cost');
  });

  test('stock that is bought by voucher counts once', async () => {
    const before = await office.funds('0010');
    await office.spend(voucher([line('0010', '60.00', '7090')], { invoiceDate: start }));
    const [waiting] = (await report('stock-purchases')).rows;
    await stocked(10, '6.00');
    const [cleared] = (await report('stock-purchases')).rows;
    expect([cleared.billed, Math.round(waiting.difference - cleared.difference)]).toEqual(['60.00', 60]);
    expect(await office.funds('0010')).toEqual(before);
  });
});

describe('an issue', () => {
  test('is refused whole, with every cause', async () => {
    const item = await stocked(10, '600.00');
    const lines = [
      { item, quantity: 6 },
      { item, quantity: 6 },
      { item, quantity: 1, condition: 'H' },
    ];
    await refuses(stores.move('issue', { account: 'CHEM-OPS' }, ...lines), 'insufficient_stock', 'not_issuable');
    await refuses(stores.issue(item, 1, { account: 'CHEM-SEED' }), 'insufficient_funds');
    await refuses(stores.issue(item, 0.5, { account: 'NONE' }), 'invalid', 'unknown_code');
    expect(await stores.shelves(item)).toMatchObject([{ onHand: 10 }]);
  });

  test('to another fund leaves it owing the owner’s, until it is reversed', async () => {
    const issue = await stores.issue(await stocked(1, '9.00'), 1, { account: 'CHEM-GIFTS' });
    expect(postedBy(issue)).toEqual({ 1450: '-9.00', 1400: '9.00', 7010: '9.00', 2400: '-9.00' });
    expect(postedBy(await stores.reverse(issue))).toEqual({ 1450: '9.00', 1400: '-9.00', 7010: '-9.00', 2400: '9.00' });
  });

  test('that is sent twice with one key is made once', async () => {
    const item = await stocked(5, '1.00');
    const input = { operation: 'issue', warehouse: 'MAIN', account: 'CHEM-OPS', lines: [{ item, quantity: 2 }] };
    const numbers = await Promise.all([1, 2].map(() => moveStock(office.context, office.admin, input, 'once')));
    expect([new Set(numbers).size, (await stores.shelves(item))[0].onHand]).toEqual([1, 3]);
  });

  test('never takes stock below nothing, however many race for it', async () => {
    const items = [await stocked(5, '1.00'), await stocked(5, '1.00')].map((item) => ({ item, quantity: 1 }));
    const racing = Array.from({ length: 9 }, (_, index) =>
      refusalCodes(stores.move('issue', { account: 'CHEM-OPS' }, ...(index % 2 ? items : items.toReversed()))),
    );
    const refused = (await Promise.all(racing)).filter((codes) => codes.length > 0);
    expect(refused).toEqual(Array(4).fill(['insufficient_stock', 'insufficient_stock']));
  });

  test('takes what expires first, and nothing that has expired until it is extended', async () => {
    const item = await stores.newItem({ shelfLifeMonths: 12 });
    await stores.buy(item, 5, '1.00');
    await stores.buy(item, 5, '1.00', { expiresOn: start });
    expect((await stores.issue(item, 2)).movements).toMatchObject([{ expiresOn: start }]);
    await office.goTo(addDays(start, 1));
    expect(await stores.shelves(item)).toMatchObject([{ onHand: 8, expired: 3, available: 5 }]);
    await refuses(stores.issue(item, 6), 'insufficient_stock');
    await stores.move('extension', { reference: 'Test 7' }, { item, quantity: 3, expiresOn: lastDay });
    expect((await stores.issue(item, 6)).movements.map(({ quantity }) => quantity)).toEqual([-3, -3]);
  });
});

describe('in transit', () => {
  test('a transfer follows the average, stays in the reconciliation, and arrives in parts', async () => {
    const item = await stocked(10, '4.00');
    const sent = await stores.move('transfer', { toWarehouse: 'ANNEX' }, { item, quantity: 10 });
    await stores.buy(item, 30, '6.00');
    expect((await report('stock-in-transit')).rows).toMatchObject([
      { destination: 'ANNEX', quantity: '10', value: '55.00' },
    ]);
    expect((await report('inventory-reconciliation')).rows).toMatchObject([
      { gl: '1450', difference: '0.00' },
      { gl: '1455', stock: '55.00', ledger: '55.00' },
    ]);
    const arrive = (who, quantity) => who.move('arrival', { follows: sent.number }, { item, quantity });
    await refuses(arrive(storesOn(office.context, 'keeper'), 4), 'outside_departments');
    await arrive(stores, 4);
    await refuses(arrive(stores, 7), 'more_than_sent');
    await refuses(stores.reverse(sent), 'not_reversible_stock');
    await arrive(stores, 6);
    expect((await stores.shelves(item)).map(({ warehouse, value }) => [warehouse, value])).toEqual([
      ['ANNEX', '55.00'],
      ['MAIN', '165.00'],
    ]);
  });

  test('a shipment is charged when it arrives, at the cost that it left at', async () => {
    const item = await stocked(10, '4.00');
    const sent = await stores.issue(item, 5, { delivery: 'carrier' });
    expect(postedBy(sent)).toEqual({ 1450: '-20.00', 1455: '20.00' });
    await stores.buy(item, 5, '8.00');
    const arrival = await stores.move('arrival', { follows: sent.number }, { item, quantity: 5 });
    expect(postedBy(arrival)).toEqual({ 1455: '-20.00', 7010: '20.00' });
  });
});

describe('a correction', () => {
  test('of a purchase restores the average, once, and only while the units are there', async () => {
    const item = await stocked(10, '4.00');
    const mistake = await stores.buy(item, 30, '60.00');
    const issue = await stores.issue(item, 11);
    await refuses(stores.reverse(mistake), 'insufficient_stock');
    await stores.reverse(issue);
    expect(postedBy(await stores.reverse(mistake))).toEqual({ 1450: '-1800.00', 7090: '1800.00' });
    expect(await stores.shelves(item)).toMatchObject([{ onHand: 10, value: '40.00' }]);
    await refuses(stores.reverse(mistake), 'already_reversed');
  });

  test('cannot be made in the database, or by a journal', async () => {
    await expect(office.sql`update stock_movements set quantity = 1`).rejects.toThrow(/stock_movements/);
    await expect(office.sql`delete from stock_transactions`).rejects.toThrow(/stock_transactions/);
    await expect(office.sql`update stock_lots set quantity = -1`).rejects.toThrow(/never_negative/);
    const lines = [
      { account: '0010', gl: '1450', debit: '1.00' },
      { account: '0010', object: '7010', credit: '1.00' },
    ];
    await refuses(office.submit({ type: 'journal', description: 'Up', lines }), 'gl_protected');
  });

  test('that goes round the movements is found by verify', async () => {
    const item = await stocked(1, '1.00');
    await arrange(office, (own) => own`update stock_values set value = 2 where item = ${item}`);
    const { checks } = await verifyBooks(office.context);
    await arrange(office, (own) => own`update stock_values set value = 1 where item = ${item}`);
    expect(checks.filter(({ ok }) => !ok)).toMatchObject([{ name: 'inventory-reconciliation' }]);
  });
});

describe('a document', () => {
  const about = { warehouse: 'MAIN', description: 'As counted' };
  const loss = (item, quantity) => ({
    type: 'inventory-adjustment',
    ...about,
    lines: [{ item, quantity, reason: 'loss' }],
  });
  async function transactionOf({ id }) {
    const [{ number }] = await office.sql`select number from stock_transactions where document_id = ${id}`;
    return readTransaction(office.context, office.admin, number);
  }

  test('is needed above the limit, where gains do not offset losses', async () => {
    const item = await stocked(50, '10.00');
    expect(postedBy(await stores.adjust(item, 10, 'disposal'))).toEqual({ 1450: '-100.00', 7095: '100.00' });
    const both = ['gain', 'loss'].map((reason) => ({ item, quantity: 6, reason }));
    await refuses(stores.move('adjustment', about, ...both), 'over_adjustment_limit');
    await refuses(stores.move('receipt', { origin: 'receipt' }, { item, quantity: 11 }), 'over_adjustment_limit');
    const opening = storesOn(office.context, 'keeper').move(
      'receipt',
      { origin: 'opening' },
      { item, quantity: 11, unitCost: '1' },
    );
    await refuses(opening, 'not_permitted');
  });

  test('keeps its units from everyone else while it routes, and gives them back if it is rejected', async () => {
    const item = await stocked(50, '10.00');
    const { id } = await office.submit(loss(item, 30));
    expect(await stores.shelves(item)).toMatchObject([{ onHand: 50, setAside: 30, available: 20 }]);
    await refuses(stores.issue(item, 21), 'insufficient_stock');
    await refuses(office.submit(loss(item, 21)), 'insufficient_stock');
    await office.take('reject', id);
    expect(await stores.shelves(item)).toMatchObject([{ available: 50 }]);
  });

  test('posts what was approved, and then any change in the average since', async () => {
    const item = await stocked(30, '10.00');
    const routing = await office.submit(loss(item, 30));
    await stores.buy(item, 30, '12.00');
    const made = await transactionOf(await office.approveAndPost(routing));
    expect(made.entries.map((entry) => postedBy({ entries: [entry] })[7095])).toEqual(['300.00', '30.00']);
    expect(await stores.shelves(item)).toMatchObject([{ onHand: 30, setAside: 0, value: '330.00' }]);
    await refuses(stores.reverse(made), 'not_reversible_stock');
  });

  test('that requisitions holds the money and the stock, and charges no more than was approved', async () => {
    const item = await stocked(10, '4.00');
    const routing = await office.submit({
      type: 'stock-requisition',
      ...about,
      account: 'PHYS-OPS',
      lines: [{ item, quantity: 10 }],
    });
    expect(await office.funds('PHYS-OPS')).toMatchObject({ held: '40.00' });
    await refuses(stores.issue(item, 1), 'insufficient_stock');
    await stores.buy(item, 30, '6.00');
    const made = await transactionOf(await office.approveAndPost(routing));
    expect(postedBy(made)).toEqual({ 1450: '-55.00', 7010: '40.00', 7095: '15.00' });
    await stores.move('return', { follows: made.number }, { item, quantity: 5 });
    expect(await office.funds('PHYS-OPS')).toMatchObject({ held: '0.00', actual: '20.00' });
    expect(await stores.shelves(item)).toMatchObject([{ onHand: 35, value: '192.50' }]);
  });
});

describe('the calendar', () => {
  test('nothing moves in a closed period', async () => {
    const period = periodCode({ fiscalYear, period: 12 });
    await changeRow(office.context, 'periods', period, { status: 'closed' });
    await refuses(stores.buy('PAPER', 1, '1.00'), 'period_closed');
    await changeRow(office.context, 'periods', period, { status: 'open' });
  });

  test('a lesser condition is revalued as the year ended, whether upkeep or a purchase comes first', async () => {
    const items = [await stocked(20, '4.00'), await stocked(20, '4.00')];
    for (const item of items) {
      await stores.buy(item, 20, '8.00');
      // 10 leave at 6.00, and come in at 75 percent of the 4.00 that the year began with.
      expect((await stores.adjust(item, 10, 'regrade', { toCondition: 'B' })).total).toBe('-30.00');
    }
    await office.goTo(addDays(lastDay, 2));
    await stores.buy(items[0], 30, '100.00');
    await keepHouse(office.context);
    await keepHouse(office.context);
    const made = await office.sql`select number from stock_transactions where kind = 'revaluation'`;
    const read = await Promise.all(made.map(({ number }) => readTransaction(office.context, office.admin, number)));
    expect(read.map((one) => [one.date, postedBy(one)])).toEqual(
      Array(2).fill([lastDay, { 1450: '15.00', 3300: '-15.00' }]),
    );
  });

  test('the reports agree with the ledger as the year ended, and show a storekeeper their own warehouse', async () => {
    const [{ ledger }] = (await report('inventory-reconciliation', { fiscalYear })).rows;
    expect((await report('stock-on-hand', { asOf: lastDay })).total.value).toBe(ledger);
    expect((await report('stock-activity', { from: start, to: lastDay })).total.value).toBe(ledger);
    const { rows } = await report('stock-on-hand', {}, await activeUser(office.context, 'keeper'));
    expect(new Set(rows.map(({ warehouse }) => warehouse))).toEqual(new Set(['MAIN']));
    await expectSoundBooks(office);
  });
});
