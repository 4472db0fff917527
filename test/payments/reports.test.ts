import { expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { gridAsJson, reportsFor, runReport } from '../../activities/engine/reports/run-report.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables } from '../support/fixture.ts';
import { openPayables, vendorChange } from '../support/payments.ts';
import { forTest } from '../support/site.ts';
import { line } from '../support/vouchers.ts';
import { TAX_ID } from './payments-site.ts';

async function under(interestPolicy: string, today: string) {
  const office = await forTest(openPayables(today));
  const { context } = office;
  await addTables(context, { 'payment-settings': [{ member: '01', interestPolicy }] });
  const run = async (name: string, input = {}, user = 'auditor') =>
    gridAsJson(await runReport(context, await activeUser(context, user), reportNamed(CATALOG, name), input));
  return {
    ...office,
    run,
    cells: async (name: string, columns: string[], input = {}) =>
      (await run(name, input)).rows.map((row) => columns.map((column) => row[column]).join(' | ')),
    voidIt: ({ id }) => voidPayment(context, office.disburser, id, { reason: 'Lost' }),
  };
}

/** Under Hawaii's rule, one day late on 15 October, when each 3,041.67 earns a dollar. */
const late = (invoiceNumber: string, more = {}) => ({ invoiceDate: '2026-08-30', invoiceNumber, ...more });

test('the interest reports follow each invoice’s interest until it is paid', async () => {
  const office = await under('HAWAII', '2026-10-15');
  const { cells } = office;
  await office.owe(['3041.67'], late('SMALL'));
  await office.owe(['30416.70'], late('LARGE'));
  await office.owe(['18250.02'], late('DISPUTED', { interest: 'refused', interestReason: 'Short delivery' }));
  await office.owe([line('CHEM-STATE', '1000.00')], late('NO-BUDGET', { interest: 'forced', interestReason: 'Asked' }));
  await office.owe(['6083.34'], late('VOID-SMALL', { vendor: 'ZURICH' }));
  await office.owe(['21291.69'], late('VOID-LARGE', { vendor: 'ZURICH' }));
  await office.voidIt((await office.pay()).payments.find(({ vendor }) => vendor === 'ZURICH'));

  const EARNED = ['invoice', 'interest'];
  expect(await cells('interest-under-threshold', [...EARNED, 'days', 'payment'])).toEqual([
    'SMALL | 1.00 | 1 | Check 1001',
  ]);
  expect(await cells('interest-over-threshold', EARNED)).toEqual([
    'LARGE | 10.00',
    'NO-BUDGET | 0.32',
    'VOID-LARGE | 7.00',
  ]);
  expect(await cells('interest-over-threshold', EARNED, { vendor: 'ZURICH', department: 'SCI' })).toHaveLength(1);
  for (const elsewhere of [{ department: 'PHYS' }, { member: '02' }, { to: '2026-10-14' }, { from: '2026-10-16' }])
    expect(await cells('interest-cumulative', EARNED, elsewhere)).toEqual([]);

  await office.goTo('2026-10-30');
  expect(await cells('interest-overdue', EARNED)).toEqual([]);
  await office.goTo('2026-10-31');
  expect(await cells('interest-overdue', ['invoice', 'why'])).toEqual([
    expect.stringMatching(/^NO-BUDGET \| It could not be written\. .+/),
    expect.stringMatching(/^LARGE \| It waits at \w/),
    expect.stringMatching(/^VOID-LARGE \| It waits at \w/),
  ]);

  const [{ id }] = await office.sql`select voucher_id as id from interest_charges where invoice_number = 'LARGE'`;
  await office.approveAndPost({ id });
  expect(await cells('interest-overdue', ['invoice'])).toEqual(['NO-BUDGET', 'VOID-LARGE']);
  expect(await cells('interest-cumulative', ['section', 'invoice'])).toContain('Owed, and not yet paid | LARGE');
  await office.pay();
  expect(await cells('interest-cumulative', ['section', ...EARNED, 'reason'])).toEqual([
    'Under the threshold | SMALL | 1.00 | ',
    'Owed, and not yet paid | NO-BUDGET | 0.32 | Asked',
    'Owed, and not yet paid | VOID-LARGE | 7.00 | ',
    'Paid | LARGE | 10.00 | ',
    'Refused | DISPUTED | 6.00 | Short delivery',
  ]);
  expect((await office.run('interest-cumulative')).total?.interest).toBe('24.32');

  await office.spend(vendorChange({ vendor: 'ACME', gets1099: 'yes' }));
  expect(await cells('form-1099', ['box', 'amount'])).toEqual(['Late-payment interest | 10.00']);
});

test('1099 totals are what each main vendor was paid in the year, by box', async () => {
  const office = await under('TEXAS', '2015-12-30');
  const main = await office.newVendor({ name: 'Alder Consulting', gets1099: true });
  const location = await office.newVendor({ parent: main });
  const unidentified = await office.newVendor({ name: 'Birch Rentals', gets1099: true });
  await office.spend(vendorChange({ vendor: main, taxId: TAX_ID }));
  const [service, rent] = ['7110', '7160'].map((object) => (amount: string) => line('CHEM-GIFTS', amount, object));

  await office.owe([service('1000.00'), '500.00'], { vendor: main, discountPercent: '2', discountBy: '2015-12-31' });
  await office.credit('80.00', { vendor: main, lines: [service('80.00')] });
  // Ten days late at 4.25%.
  await office.owe([service('3650.00')], { vendor: location, invoiceDate: '2015-11-20' });
  await office.owe([rent('300.00')], { vendor: unidentified });
  await office.owe([service('700.00')], { vendor: 'ACME' });
  await office.pay();
  await office.owe([rent('999.00')], { vendor: unidentified });
  await office.voidIt((await office.pay()).payments[0]);
  await office.owe([service('11.00')], { vendor: main });
  await office.goTo('2016-01-04');
  await office.pay();

  const COLUMNS = ['vendor', 'box', 'amount', 'taxId', 'problem'];
  expect(await office.cells('form-1099', COLUMNS, { year: 2015 })).toEqual([
    'Alder Consulting | Nonemployee compensation | 4550.00 | ••••4321 | ',
    'Birch Rentals | Rents | 300.00 |  | No tax id',
    'Alder Consulting | Late-payment interest | 4.25 | ••••4321 | ',
  ]);
  expect(await office.cells('form-1099', ['amount'], { year: 2015, minimum: '300' })).toEqual(['4550.00', '300.00']);
  expect(await office.cells('form-1099', ['amount'])).toEqual(['11.00']);
  expect(await office.cells('interest-cumulative', ['section', 'paidBy'])).toEqual(['Paid | The same payment']);

  expect((await office.run('form-1099', {}, 'treasurer')).rows).toMatchObject([{ taxId: TAX_ID }]);
  expect(await office.sql`select actor, subject from history where action = 'reveal'`).toEqual([
    { actor: 'treasurer', subject: 'form-1099' },
  ]);

  for (const user of ['property', 'coast-accountant']) {
    const listed = reportsFor(CATALOG, await activeUser(office.context, user));
    expect(listed.map(({ group }) => group)).not.toContain('Payables');
    for (const { name } of reportsFor(CATALOG, office.treasurer).filter(({ group }) => group === 'Payables'))
      expect(await refusalCodes(office.run(name, {}, user))).toEqual(['not_permitted']);
  }
});
