import { describe, expect, test } from 'vitest';
import { voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { accountForInterest } from '../../domain/capabilities/payables/interest/interest.ts';
import { isAgencyDay, isBankingDay } from '../../domain/engine/banking-days.ts';
import { refusalOf } from '../../domain/engine/routing/authority.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, changeRow, loadCsv } from '../support/fixture.ts';
import { openPayables } from '../support/payments.ts';
import { expectSoundBooks, forTest } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

async function under(interestPolicy, today, rates = []) {
  const office = await forTest(openPayables(today));
  await addTables(office.context, {
    'payment-settings': [{ member: '01', interestPolicy }],
    'interest-rates': rates.map((rate) => ({ policy: interestPolicy, ...rate })),
  });
  return office;
}

const earnedIn = ({ payments }) =>
  payments.flatMap(({ interest }) => interest.map(({ amount, outcome }) => `${amount} ${outcome}`));
const interestVouchers = async (office) =>
  Promise.all(
    (await office.sql`select id from documents where type = 'interest-voucher' order by id`).map(({ id }) =>
      office.read(id),
    ),
  );

describe('Hawaii', () => {
  /** One day late, when each 3,041.67 earns a dollar. */
  const LATE = { invoiceDate: '2026-08-30' };

  test('137.88, 73.90 and 39.88, aged from 2 December and paid on 18 January, earn 0.15, which is only noted', async () => {
    const office = await under('HAWAII', '1988-01-18');
    const owed = await office.owe(['137.88', '73.90', '39.88'], {
      invoiceDate: '1987-11-20',
      receivedOn: '1987-11-25',
      goodsOn: '1987-12-02',
    });
    const run = await office.pay();
    expect([owed.interestFrom, earnedIn(run), run.payments[0].amount, await interestVouchers(office)]).toEqual([
      '1988-01-17',
      ['0.15 noted'],
      '251.66',
      [],
    ]);
  });

  test('1.00, 2.00 and −1.00 on one invoice give 2.00; with the −1.00 on another, 3.00', async () => {
    const office = await under('HAWAII', '2026-10-15');
    for (const [reduces, earned] of [
      ['A', '2.00 noted'],
      ['B', '3.00 noted'],
    ]) {
      await office.owe(['3041.67', '6083.34'], { ...LATE, invoiceNumber: 'A' });
      await office.credit('3041.67', { invoiceNumber: reduces });
      expect(earnedIn(await office.pay())).toEqual([earned]);
    }
  });

  test('from 5.00 it becomes a voucher, which nobody can write or change, and is paid in its turn', async () => {
    const office = await under('HAWAII', '2026-10-15');
    await office.owe(['15208.32'], LATE);
    const late = await office.owe(['15208.35'], LATE);
    expect(earnedIn(await office.pay())).toEqual(['4.99 noted', '5.00 voucher']);
    const [raised] = await interestVouchers(office);
    expect(raised).toMatchObject({
      status: 'routing',
      total: '5.00',
      preparer: 'disburser',
      waitingOn: ['payables'],
      links: [{ number: late.number }],
    });
    const refusals = (actor, action) =>
      refusalOf({ actor, document: raised, asks: raised.asks }, action)?.problems[0].code;
    expect([refusals(office.disburser, 'edit'), refusals(office.clerk, 'cancel')]).toEqual([
      'generated',
      'not_preparer',
    ]);
    expect(
      await refusalCodes(createDraft(office.context, office.clerk, { ...raised.body, type: raised.type })),
    ).toEqual(['generated']);
    await office.approveAndPost(raised);
    await office.goTo('2027-03-01');
    expect((await office.pay()).payments).toMatchObject([{ amount: '5.00', interest: [] }]);
    await expectSoundBooks(office);
  });

  test('can be exempt, forced or refused, each with a reason', async () => {
    const office = await under('HAWAII', '2026-10-15');
    expect(await refusalCodes(office.submit(voucher(undefined, { interest: 'exempt' })))).toEqual(['reason_required']);
    for (const interest of ['exempt', 'forced', 'refused'])
      await office.owe(['3041.67'], { ...LATE, interest, interestReason: 'Agreed' });
    await office.owe(['3041.67'], { ...LATE, vendor: await office.newVendor({ interestExempt: true }) });
    expect(earnedIn(await office.pay())).toEqual(['1.00 voucher', '1.00 refused']);
  });

  test('is not charged twice when a payment is voided and reissued', async () => {
    const office = await under('HAWAII', '2026-10-15');
    await office.owe(['30416.70'], LATE);
    const { payments } = await office.pay();
    await voidPayment(office.context, office.disburser, payments[0].id, { reason: 'Lost', reissue: true });
    await office.goTo('2026-10-17');
    await office.pay();
    expect((await interestVouchers(office)).map(({ total }) => total)).toEqual(['10.00', '20.00']);
  });

  test('waits for its voucher while the account has no money, and is tried again the next day', async () => {
    const office = await under('HAWAII', '2026-10-15');
    await office.owe([line('CHEM-OPS', '100000.00')], LATE);
    await office.pay();
    expect((await office.sql`select problem from interest_charges`)[0].problem).toContain('is short by 32.87');
    await loadCsv(office.context, 'budget', 'account,object,amount\nCHEM-OPS,7330,50.00');
    await office.goTo('2026-10-16');
    await keepHouse(office.context);
    expect(await interestVouchers(office)).toMatchObject([{ total: '32.87', status: 'routing' }]);
  });

  test('is charged by the first of seven levels that matches', async () => {
    const { context } = await under('HAWAII', '2026-10-15');
    const targets = ['CHEM-OPS', 'CHEM-LAB', 'CHEM-SEED', 'CHEM-GIFTS', 'PHYS-OPS', '0010'];
    const levels = [{ appropriation: 'RESEARCH' }, {}].flatMap((top) =>
      [{ department: 'SCI' }, { program: 'TEACH' }, {}].map((part) => ({ ...top, ...part })),
    );
    await addTables(context, { programs: [{ code: 'TEACH', name: 'Teaching' }] });
    await changeRow(context, 'accounts', 'CHEM-STATE', { program: 'TEACH' });
    const chargedIn = async (year) =>
      accountForInterest(await lookupsOf(context, [{ table: 'accounts', code: 'CHEM-STATE' }]), 'CHEM-STATE', year);
    const charged = [await chargedIn(2027)];
    for (const [index, level] of [...levels.entries()].reverse()) {
      await addTables(context, {
        'interest-overrides': [{ member: '01', fiscalYear: 2027, account: targets[index], ...level }],
      });
      charged.unshift(await chargedIn(2027));
    }
    expect([charged, await chargedIn(2026)]).toEqual([[...targets, 'CHEM-STATE'], 'CHEM-STATE']);
  });
});

describe('Texas', () => {
  test.each([
    [2024, '4.42'],
    [2023, '4.31'],
    [2015, '1.98'],
  ])('500.00 due on 5 November %i and paid 34 days late earns %s, which is paid with it', async (year, amount) => {
    const office = await under('TEXAS', `${year}-12-09`);
    await office.owe(['500.00'], {
      invoiceDate: `${year}-10-01`,
      receivedOn: `${year}-10-06`,
      goodsOn: `${year}-09-24`,
    });
    if (year > 2016) {
      expect((await office.build()).omissions[0].reason).toContain(
        `The Texas interest rate for Nov 6, ${year} is not confirmed.`,
      );
      await changeRow(office.context, 'interest-rates', `TEXAS:${year}-09-01`, { frozen: false });
    }
    const [payment] = (await office.pay()).payments;
    expect(payment).toMatchObject({
      amount: (500 + Number(amount)).toFixed(2),
      interest: [{ amount, days: 34, outcome: 'paid' }],
    });
    await expectSoundBooks(office);
  });

  test('a missing rate leaves the voucher out, and says so', async () => {
    const office = await under('TEXAS', '2026-12-09');
    await office.owe(['500.00'], { invoiceDate: '2026-10-06' });
    expect((await office.build()).omissions).toMatchObject([
      { cause: 'rate', reason: 'The Texas interest rate for Nov 6, 2026 is missing. Add it to the interest rates.' },
    ]);
  });
});

describe('the federal rule', () => {
  test.each([
    ['6.5', '2002-04-11', '2.71'],
    ['6', '2002-06-15', '18.83'],
  ])('1,500.00 due on 1 April at %s percent and paid on %s earns %s', async (percent, paidOn, amount) => {
    const office = await under('FEDERAL', paidOn, [
      { percent, effectiveFrom: '2002-01-01', effectiveTo: '2002-06-30' },
    ]);
    await office.owe(['1500.00'], { invoiceDate: '2002-03-02' });
    expect(earnedIn(await office.pay())).toEqual([`${amount} paid`]);
  });

  test('counts from a week after delivery, moves a due date past a holiday, and stops after a year', async () => {
    const office = await under('FEDERAL', '2026-06-10');
    expect(
      (await office.owe(['1000.00'], { invoiceDate: '2026-05-20', goodsOn: '2026-05-27', hold: 'Later' })).interestFrom,
    ).toBe('2026-07-07');
    for (const invoiceDate of ['2024-02-05', '2024-08-05']) await office.owe(['1000.00'], { invoiceDate });
    // Twelve periods and five days at 4.875 percent.
    expect(earnedIn(await office.pay())).toEqual(['50.56 paid', '50.56 paid']);
  });
});

test.each([
  ['2026-07-03', true, false],
  ['2027-06-18', true, false],
  ['2027-12-31', true, false],
  ['2028-11-10', true, false],
  ['2027-07-05', false, false],
  ...['2026-01-19', '2027-02-15', '2027-05-31', '2028-09-04', '2026-10-12', '2028-11-23', '2026-12-25'].map((day) => [
    day,
    false,
    false,
  ]),
  ['2027-05-24', true, true],
])('on %s, banks are open: %s; and agencies: %s', (day, banks, agencies) => {
  expect([isBankingDay(day), isAgencyDay(day)]).toEqual([banks, agencies]);
});
