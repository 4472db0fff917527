import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { confirmPayee, readPayeeStanding } from '../../activities/capabilities/payables/confirm-payee.ts';
import { holdPayable, releasePayable } from '../../activities/capabilities/payables/hold-payable.ts';
import { staleDatePayment, voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import { payOutside } from '../../activities/capabilities/payables/payments/pay-outside.ts';
import {
  advancePaymentRun,
  cancelPaymentRun,
  releasePaymentRun,
  removeFromRun,
} from '../../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, changeRow, loadCsv } from '../support/fixture.ts';
import { openPayables, VENDOR_BANK, vendorChange } from '../support/payments.ts';
import { expectSoundBooks } from '../support/site.ts';
import { actionsOf, line } from '../support/vouchers.ts';

let office: Awaited<ReturnType<typeof openPayables>>;
beforeEach(async () => {
  office = await openPayables('2026-10-15');
});
afterEach(() => expectSoundBooks(office).finally(office.close));

const amountsOf = ({ payments }) => payments.map(({ amount }) => amount);
const causesOf = ({ omissions }) => omissions.map(({ cause }) => cause).sort();
const balanceOf = async (gl) =>
  (await office.sql`select coalesce(sum(amount), 0.00) as net from lines where gl = ${gl} and fund = 'GIFTS'`)[0].net;
const WHY = { reason: 'Disputed' };

test('a run pays a vendor once for what is due, takes discounts, and says why it left the rest', async () => {
  const due = [
    await office.owe(['100.00'], { dueDate: '2026-10-20' }),
    await office.owe(['200.00'], { discountPercent: '2', discountBy: '2026-10-18' }),
  ];
  const urgent = await office.owe(['7.00'], { vendor: 'ZURICH', priority: true });
  const held = await office.owe(['1.00'], { dueDate: '2026-10-15' });
  await holdPayable(office.context, office.clerk, held.id, WHY);
  await office.owe(['2.00']);
  await office.owe(['3.00'], { payBy: 'outside' });
  await office.owe(['4.00'], { vendor: await office.newVendor({ hold: 'Tax levy' }), priority: true });

  const built = await office.build({ through: '2026-10-22' });
  expect([built.status, causesOf(built), await office.statusesOf(due[0])]).toEqual([
    'ready',
    ['early', 'held', 'outside', 'vendor'],
    ['in-run'],
  ]);
  expect(built.omissions.find(({ document_id }) => document_id === held.id).reason).toBe('Disputed');
  expect(await balanceOf('1100')).toBe('0.00');

  const issued = await office.release(built);
  expect(issued.payments.map(({ number, vendor, amount, method }) => [number, vendor, amount, method])).toEqual([
    [1001, 'ZURICH', '7.00', 'check'],
    [1002, 'ACME', '296.00', 'check'],
  ]);
  expect([await balanceOf('1100'), await balanceOf('2100'), await balanceOf('5200')]).toEqual([
    '-303.00',
    '-10.00',
    '313.00',
  ]);
  expect([await office.statusesOf(urgent), actionsOf(await office.read(urgent.id)).at(-1)]).toEqual([['paid'], 'pay']);

  expect(await refusalCodes((async () => releasePayable(office.context, office.clerk, held.id))())).toEqual([
    'not_permitted',
  ]);
  await releasePayable(office.context, office.disburser, held.id);
  expect(amountsOf(await office.pay({ through: '2026-10-22' }))).toEqual(['1.00']);
});

test('a member may pay each voucher separately, and an enclosure or a return always is', async () => {
  for (const header of [{}, {}, { enclosure: 'Form' }, { returnToDepartment: true }])
    await office.owe(['10.00'], header);
  expect((await office.pay()).payments.map(({ amount, enclosure, returnTo }) => [amount, enclosure, returnTo])).toEqual(
    [
      ['20.00', null, null],
      ['10.00', 'Form', null],
      ['10.00', null, 'CHEM'],
    ],
  );
  await addTables(office.context, { 'payment-settings': [{ member: '01', separately: true }] });
  for (const amount of ['1.00', '2.00']) await office.owe([amount]);
  expect(amountsOf(await office.pay())).toEqual(['1.00', '2.00']);
});

test('credits come off a payment, and never make one negative', async () => {
  await office.owe(['100.00']);
  await office.credit('150.00');
  expect(await office.build()).toMatchObject({
    status: 'empty',
    omissions: [{ cause: 'credit' }, { cause: 'credit' }],
  });
  await office.owe(['50.00']);
  expect((await office.pay()).payments).toMatchObject([{ method: 'offset', amount: '0.00', status: 'cleared' }]);
  await addTables(office.context, { 'payment-settings': [{ member: '01', separately: true }] });
  for (const amount of ['60.00', '70.00']) await office.owe([amount]);
  await office.credit('100.00');
  expect(amountsOf(await office.pay())).toEqual(['30.00']);
});

describe('release', () => {
  test('is by a second person who is not paid, of the version that they saw, and in time', async () => {
    await addTables(office.context, { roles: ['disburser', 'chem-head'].map((user) => ({ user, role: 'treasurer' })) });
    await office.owe(['10.00'], { vendor: 'NOVAK' });
    await office.owe(['20.00']);
    const run = await office.build();
    const releaseAs = async (user, version = 1) =>
      refusalCodes(releasePaymentRun(office.context, await activeUser(office.context, user), run.id, { version }));
    expect([await releaseAs('disburser'), await releaseAs('chem-head')]).toEqual([
      ['separation_of_duties'],
      ['separation_of_duties'],
    ]);
    await removeFromRun(office.context, office.disburser, run.id, run.payments[0].id, WHY);
    expect(await releaseAs('treasurer')).toEqual(['stale_version']);
    await office.goTo('2026-10-16');
    expect(await releaseAs('treasurer', 2)).toEqual(['run_expired']);
    await cancelPaymentRun(office.context, office.treasurer, run.id, WHY);
    expect(amountsOf(await office.pay()).sort()).toEqual(['10.00', '20.00']);
  });

  test('needs the cash, in a fund that checks it', async () => {
    await office.owe([line('CAFE', '250.00')]);
    const opening = (amount) =>
      loadCsv(office.context, 'opening-balances', `fund,gl,amount\nAUX,1100,${amount}\nAUX,3100,${-amount}`);
    await opening(-100);
    const run = await office.build();
    await expect(office.release(run)).rejects.toThrow('needs 250.00, and has 200.00');
    await opening(50);
    expect((await office.release(run)).status).toBe('issued');
  });

  test('does not pay a vendor that has been put on hold since', async () => {
    const owed = await office.owe(['10.00']);
    const run = await office.build();
    await changeRow(office.context, 'vendors', 'ACME', { hold: 'Fraud alert' });
    expect(await office.release(run)).toMatchObject({
      payments: [],
      omissions: [{ reason: 'Acme Supply is on hold: Fraud alert' }],
    });
    expect(await office.statusesOf(owed)).toEqual(['outstanding']);
  });

  test('waits out a period that closes under it', async () => {
    await office.owe(['10.00']);
    const { id } = await office.build();
    await releasePaymentRun(office.context, office.treasurer, id, { version: 1 });
    await changeRow(office.context, 'periods', 'FY2027-04', { status: 'closed' });
    expect([await advancePaymentRun(office.context, id), (await office.runOf(id)).problem]).toEqual([
      'stopped',
      'October 2026 is closed.',
    ]);
    await changeRow(office.context, 'periods', 'FY2027-04', { status: 'open' });
    await advancePaymentRun(office.context, id);
    expect(await office.runOf(id)).toMatchObject({ status: 'issued', problem: null, payments: [{ number: 1001 }] });
  });
});

test('runs at once never share a voucher, or a check number', async () => {
  for (let count = 0; count < 6; count++)
    await office.owe(['10.00', '5.00'], {
      vendor: await office.newVendor(),
      dueDate: count % 2 ? '2026-10-15' : '2026-11-15',
    });
  const runs = await Promise.all([{ through: '2026-10-15' }, {}, {}].map(office.build));
  const issued = await Promise.all(runs.filter(({ status }) => status === 'ready').map(office.release));
  const payments = issued.flatMap((run) => run.payments);
  expect([new Set(payments.map(({ vendor }) => vendor)).size, payments.map(({ number }) => number).sort()]).toEqual([
    6,
    [1001, 1002, 1003, 1004, 1005, 1006],
  ]);
});

test('a voided check is owed again, is reissued once, and stays in the history', async () => {
  const owed = await office.owe(['100.00'], { discountPercent: '1', discountBy: '2026-10-15' });
  const [check] = (await office.pay()).payments;
  const voiding = () =>
    refusalCodes(voidPayment(office.context, office.disburser, check.id, { reason: 'Lost', reissue: true }));
  expect((await Promise.all([voiding(), voiding()])).flat()).toEqual(['wrong_status']);
  expect([await office.statusesOf(owed), await balanceOf('2100'), await balanceOf('1100')]).toEqual([
    ['voided'],
    '-100.00',
    '0.00',
  ]);
  await office.goTo('2026-10-16');
  expect((await office.pay()).payments).toMatchObject([{ number: 1002, amount: '100.00' }]);
  expect((await office.build()).status).toBe('empty');
  expect(actionsOf(await office.read(owed.id)).slice(-3)).toEqual(['pay', 'void', 'pay']);
});

test('a check goes stale after its days, and its voucher then waits on hold', async () => {
  await office.owe(['100.00']);
  const [check] = (await office.pay()).payments;
  const staleOn = async (date) =>
    office.goTo(date).then(() => refusalCodes(staleDatePayment(office.context, office.disburser, check.id)));
  expect([await staleOn('2027-04-13'), await staleOn('2027-04-14')]).toEqual([['not_stale'], []]);
  expect(causesOf(await office.build())).toEqual(['held']);
});

test('an invoice cannot be paid twice, also by two payments that arrive together', async () => {
  const { id } = await office.owe(['100.00']);
  const wire = (reference, amount = '100.00') =>
    refusalCodes(
      payOutside(office.context, office.disburser, id, { bank: 'MAIN', date: '2026-10-15', reference, amount }),
    );
  expect(await wire('W0', '99.00')).toEqual(['amount_differs']);
  expect((await Promise.all([wire('W1'), wire('W2')])).flat()).toEqual(['already_paid']);
  expect([await balanceOf('1100'), (await office.build()).status]).toEqual(['-100.00', 'empty']);
});

describe('ACH', () => {
  const methodsOf = ({ payments }) => payments.map(({ method }) => method).sort();

  test('begins three banking days after a prenote, and again after each change of bank', async () => {
    const payOn = async (date, header = {}) => {
      await office.goTo(date);
      await office.owe(['10.00'], header);
      return methodsOf(await office.pay());
    };
    await office.spend(vendorChange({ vendor: 'ACME', ...VENDOR_BANK }));
    expect(await payOn('2026-10-15')).toEqual(['check', 'prenote']);
    expect([
      await payOn('2026-10-20'),
      await payOn('2026-10-21'),
      await payOn('2026-10-21', { payBy: 'check' }),
    ]).toEqual([['check'], ['ach'], ['check']]);

    const owed = await office.owe(['10.00']);
    const run = await office.build();
    await office.spend(vendorChange({ vendor: 'ACME', ...VENDOR_BANK, accountNumber: '777000999' }));
    expect(await office.release(run)).toMatchObject({ payments: [], omissions: [{ cause: 'vendor' }] });
    const { change } = await readPayeeStanding(office.context, owed);
    await confirmPayee(office.context, office.treasurer, owed.id, { digest: change.digest });
    expect(methodsOf(await office.pay())).toEqual(['check', 'prenote']);
  });

  test.each([
    ['2027-01-08', '2027-01-11'],
    ['2027-01-15', '2027-01-19'],
    ['2027-12-23', '2027-12-24'],
  ])('that is released on %s settles on %s', async (today, effectiveOn) => {
    await office.goTo(today);
    await office.owe(['10.00']);
    expect(await office.pay({ payOn: null })).toMatchObject({ payOn: effectiveOn, effectiveOn });
  });
});

test('an alternate payee is paid in the vendor’s place, and a location shares its main vendor’s hold', async () => {
  const factor = await office.newVendor({ name: 'Bay Factors' });
  await office.spend(vendorChange({ vendor: 'ACME', payee: factor }));
  await office.owe(['10.00']);
  await office.owe(['20.00'], { vendor: await office.newVendor({ parent: await office.newVendor({ hold: 'Levy' }) }) });
  expect(await office.pay()).toMatchObject({
    payments: [{ vendor: 'ACME', payee: { name: 'Bay Factors' } }],
    omissions: [{ cause: 'vendor' }],
  });
});
