import { afterAll, describe, expect, test } from 'vitest';
import { addPreliminary } from '../../activities/capabilities/assets/keep-assets.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, loadCsv } from '../support/fixture.ts';
import { item, openPayables, purchaseOrder } from '../support/payments.ts';
import { expectSoundBooks, forSuite, forTest } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

const office = forSuite(() => openPayables('2026-10-15'));
afterAll(() => expectSoundBooks(office));

let accounts = 0;

/** An account of its own with a budget, and the ways to buy on it. */
async function budgeted(amount, within = office) {
  const account = `BUY-${++accounts}`;
  await addTables(within.context, {
    accounts: [{ code: account, name: account, department: 'CHEM', fund: 'GENERAL' }],
  });
  await loadCsv(within.context, 'budget', `account,object,amount\n${account},7010,${amount}`);
  return {
    account,
    funds: async () => {
      const { actual, encumbered, held, available } = await within.funds(account);
      return [actual, encumbered, held, available].map(Number);
    },
    order: (price, quantity = null, header = {}) =>
      within.spend(purchaseOrder([item(price, { account, quantity })], header)),
    invoice: (order, billed, header = {}, more = {}) =>
      voucher([{ ...line(account, billed), ...more }], { order: order?.number, ...header }),
  };
}

const CONTRACT = { kind: 'contract' };
const change = ({ number }, ...lines) => ({ type: 'change-order', order: number, description: 'Changed', lines });
const reversal = ({ number }) => ({ type: 'voucher-reversal', voucher: number, description: 'Wrong invoice' });

describe('field cases', () => {
  test('budget 20, spent 11, and an order of 5 leave 4', async () => {
    const { order, invoice, funds } = await budgeted('20.00');
    await office.spend(invoice(null, '11.00'));
    await order('5.00');
    expect(await funds()).toEqual([11, 5, 0, 4]);
  });

  test('with the whole budget on order, another voucher is short, but the order’s own is not', async () => {
    const { order, invoice, funds } = await budgeted('100.00');
    const ordered = await order('100.00');
    await expect(office.submit(invoice(null, '10.00'))).rejects.toThrow('is short by 10.00');
    await office.receive(ordered, '1');
    const sent = await office.submit(invoice(ordered, '100.00'));
    expect(await funds()).toEqual([0, 100, 0, 0]);
    await office.approveAndPost(sent);
    expect([await funds(), (await office.order(ordered)).status]).toEqual([[100, 0, 0, 0], 'closed']);
  });

  test('two vouchers for all of one order cannot both be sent, even together', async () => {
    const { order, invoice } = await budgeted('500.00');
    const ordered = await order('100.00', null, CONTRACT);
    const outcomes = await Promise.allSettled([1, 2].map(() => office.submit(invoice(ordered, '100.00'))));
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(await refusalCodes(office.submit(invoice(ordered, '100.00')))).toEqual(['beyond_tolerance']);
  });
});

test('an order takes over its requisition’s money, and each document links to the next', async () => {
  const { account, order, invoice, funds } = await budgeted('100.00');
  const requested = await office.spend({
    type: 'requisition',
    description: 'Flasks',
    lines: [item('10.00', { account, quantity: '10' })],
  });
  expect(await funds()).toEqual([0, 100, 0, 0]);
  const part = await order('10.00', '3', { requisition: requested.number, leavesOpen: true });
  expect([await funds(), (await office.order(requested)).lines[0].open]).toEqual([[0, 100, 0, 0], '70.00']);
  await order('9.00', '7', { requisition: requested.number });
  expect([await funds(), (await office.order(requested)).status]).toEqual([[0, 93, 0, 7], 'closed']);
  await office.receive(part, '3');
  const paid = await office.spend(invoice(part, '30.00'));
  expect((await office.read(part.id)).links.map(({ number, direction }) => [number, direction])).toEqual(
    expect.arrayContaining([
      [requested.number, 'earlier'],
      [paid.number, 'later'],
    ]),
  );
});

describe('matching', () => {
  test('pays for what is received, within the tolerance', async () => {
    const { order, invoice, funds } = await budgeted('2000.00');
    const ordered = await order('100.00', '10');
    const refusals = (...given) => refusalCodes(office.submit(invoice(ordered, ...given)));
    expect(await refusals('400.00')).toEqual(['not_received']);
    await office.receive(ordered, '4');
    expect(await refusals('420.01')).toEqual(['beyond_tolerance']);
    expect(await refusals('400.00', {}, { quantity: '5' })).toEqual(['not_received']);
    expect(await refusals('320.00', {}, { quantity: '3' })).toEqual(['beyond_tolerance']);
    expect(await refusals('400.00', { vendor: 'ZURICH' })).toEqual(['other_vendor']);
    const posted = await office.spend(invoice(ordered, '420.00', {}, { quantity: '4' }));
    expect([await funds(), posted.body.goodsOn]).toEqual([[420, 600, 0, 980], '2026-10-15']);
  });

  test('allows a little freight that was not ordered, and no more', async () => {
    const { account, order } = await budgeted('2000.00');
    const ordered = await order('1000.00', null, CONTRACT);
    const withFreight = (freight) =>
      refusalCodes(
        office.submit(voucher([line(account, '400.00'), line(account, freight, '7170')], { order: ordered.number })),
      );
    expect([await withFreight('20.01'), await withFreight('20.00')]).toEqual([['beyond_tolerance'], []]);
  });

  test('releases the rest on a final voucher, and a reversal restores it all', async () => {
    const { order, invoice, funds } = await budgeted('1000.00');
    const ordered = await order('1000.00', null, CONTRACT);
    await office.spend(invoice(ordered, '300.00'));
    const final = await office.spend(invoice(ordered, '200.00', { isFinal: true }));
    expect(await funds()).toEqual([500, 0, 0, 500]);
    expect(await refusalCodes(office.submit(invoice(ordered, '1.00')))).toEqual(['order_closed']);
    await office.spend(reversal(final));
    expect([await funds(), await office.statusesOf(final)]).toEqual([[300, 700, 0, 0], ['dropped']]);
    expect(await office.order(ordered)).toMatchObject({ status: 'open', lines: [{ billed: '300.00' }] });
    expect(await refusalCodes(office.submit(reversal(final)))).toEqual(['not_unpaid']);
  });

  test('lets partial vouchers route side by side, but nothing beside a change or a final one', async () => {
    const { order, invoice, funds } = await budgeted('1000.00');
    const ordered = await order('1000.00', null, CONTRACT);
    const [first, second] = [
      await office.submit(invoice(ordered, '600.00')),
      await office.submit(invoice(ordered, '400.00')),
    ];
    expect(await refusalCodes(office.submit(change(ordered, { line: 1, price: '1.00' })))).toEqual(['order_busy']);
    await office.take('reject', first.id);
    await office.approveAndPost(second);
    expect([await funds(), (await office.order(ordered)).claims]).toEqual([[400, 600, 0, 0], []]);
  });

  test('cannot cite another department’s order', async () => {
    const ordered = await office.spend(purchaseOrder([item('10.00', { account: 'PHYS-OPS' })], CONTRACT));
    const body = voucher([{ ...line('CHEM-OPS', '10.00'), orderLine: 1 }], { order: ordered.number });
    expect(
      await refusalCodes(createDraft(office.context, await activeUser(office.context, 'chem-clerk'), body)),
    ).toEqual(['unknown_code']);
  });
});

test('a change order raises, adds and cancels lines, holding an increase while it routes', async () => {
  const { account, order, funds } = await budgeted('1000.00');
  const ordered = await order('100.00', '5');
  await office.receive(ordered, '2');
  expect(await refusalCodes(office.submit(change(ordered, { line: 1, quantity: '11' })))).toEqual([
    'insufficient_funds',
  ]);
  expect(await refusalCodes(office.submit(change(ordered, { line: 1, quantity: '1' })))).toEqual(['below_received']);
  const sent = await office.submit(change(ordered, { line: 1, quantity: '7' }, item('50.00', { account })));
  expect(await funds()).toEqual([0, 500, 250, 250]);
  await office.approveAndPost(sent);
  await office.spend(change(ordered, { line: 2, quantity: '0' }));
  expect([await funds(), (await office.order(ordered)).changes]).toEqual([[0, 700, 0, 300], 2]);
});

describe('receiving', () => {
  test('stops at what was ordered, and gives back no more than is unbilled', async () => {
    const { order, invoice } = await budgeted('1000.00');
    const ordered = await order('100.00', '5');
    expect(await refusalCodes(office.receive(ordered, '6'))).toEqual(['over_received']);
    await office.receive(ordered, '3');
    await office.submit(invoice(ordered, '200.00'));
    expect([
      await refusalCodes(office.receive(ordered, '-2')),
      await refusalCodes(office.receive(ordered, '-1')),
    ]).toEqual([['below_billed'], []]);
  });

  test('of capital items needs preliminary assets, which become pending as each is paid for', async () => {
    const coding = { account: 'CHEM-GIFTS', object: '8010' };
    const ordered = await office.spend(purchaseOrder([item('6000.00', { ...coding, quantity: '2' })]));
    expect(await refusalCodes(office.receive(ordered, '2'))).toEqual(['assets_required']);
    await addPreliminary(office.context, office.clerk, {
      description: 'Oven',
      class: 'LAB',
      department: 'CHEM',
      copies: 2,
      expectedCost: '6000.00',
      purchaseNumber: ordered.number,
    });
    await office.receive(ordered, '2');
    const statuses = async () => (await office.sql`select status from assets order by tag`).map(({ status }) => status);
    const paid = await office.spend(voucher([{ ...coding, amount: '6000.00' }], { order: ordered.number }));
    expect(await statuses()).toEqual(['pending', 'preliminary']);
    await office.spend(reversal(paid));
    expect(await statuses()).toEqual(['preliminary', 'preliminary']);
    expect(await office.sql`select status from asset_purchases`).toEqual([{ status: 'dismissed' }]);
  });
});

test('an open order is carried into the new year with its budget, once', async () => {
  const own = await forTest(openPayables('2026-06-20'));
  const { order, invoice, funds } = await budgeted('100.00', own);
  const ordered = await order('100.00', null, CONTRACT);
  await own.spend(invoice(ordered, '30.00'));
  await own.goTo('2026-07-01');
  await keepHouse(own.context);
  await keepHouse(own.context);
  expect(await funds()).toEqual([0, 70, 0, 0]);
  await own.spend(invoice(ordered, '70.00'));
  expect(await funds()).toEqual([70, 0, 0, 0]);
  await expectSoundBooks(own);
});
