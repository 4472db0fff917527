import { beforeAll, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { readPostedPay } from '../../db/capabilities/payroll/lines.ts';
import { expectAccessible, follow, PHONE, pick, press, textOf, useBrowser } from '../support/browser.ts';
import { importFile } from '../support/imports.ts';
import { addPayroll } from '../support/payroll.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { fundsOf } from '../support/vouchers.ts';

const site = useSite();
const browser = useBrowser(site);

let payPeriod: string;

beforeAll(async () => {
  await addPayroll(site.context);
  payPeriod = (await lookupsOf(site.context)).today;
  const rows = ['E1', 'E2'].map((employee) => `${employee},${payPeriod},M,REG,PAY-CHEM,4000.00,306.00,272.00`);
  const csv = ['employee,payPeriod,payCycle,earningCode,account,gross,fica,trs', ...rows].join('\n');
  expect((await importFile(site, 'payroll', csv, { user: 'payroll' })).ok).toBe(true);
});

async function opens(user, options = {}) {
  const page = await browser.signIn(user, options);
  await page.goto('/inbox');
  await follow(page, 'Employee 1');
  return page;
}

test('a transfer between members goes from the worksheet to the ledger, with an AA change on the way', async () => {
  const clerk = await browser.signIn('clerk');
  await follow(clerk, 'New document');
  await follow(clerk, /Payroll cost transfer/);
  await Promise.all([clerk.waitForEvent('load'), pick(clerk, 'Employee', 'employee 1', 'Employee 1')]);
  await pick(clerk, /To account.*split 1/, 'pay-mar', 'Pay on PAY-MARINE');
  await clerk.getByLabel(/Percent.*split 1/).fill('101');
  await expect.poll(() => textOf(clerk, '#follows-0')).toContain('only 4,000.00 is on the line');
  await clerk.getByLabel(/Percent.*split 1/).fill('25');
  await expect
    .poll(() => textOf(clerk, '#follows-0'))
    .toMatch(/AA code LOCAL Gross 1,000.00 .*76.50 .*68.00 Total 1,144.50/);
  expect(await textOf(clerk, '#funds')).toContain('Available after 998,855.50');
  await clerk.getByLabel('Description').fill('A week at the coast');
  await pick(clerk, 'Justification', 'eff', 'Effort was elsewhere');
  await expectAccessible(clerk);
  await press(clerk, 'Save and review');
  await expectAccessible(clerk);
  await press(clerk, 'Submit');
  expect((await fundsOf(site, 'PAY-MARINE')).held).toBe('1144.50');

  const head = await opens('chem-head', { viewport: PHONE });
  await expectAccessible(head);
  await press(head, 'Approve');
  await press(await opens('manager'), 'Approve');

  const mainOffice = await opens('payables');
  await mainOffice.goto(`${mainOffice.url()}/adjust`);
  expect(await textOf(mainOffice)).toContain('This line is another member’s');
  await follow(mainOffice, 'Cancel');
  await press(mainOffice, 'Approve');

  const coastOffice = await opens('coast-payables');
  await follow(coastOffice, 'Adjust');
  const aaCode = coastOffice.getByLabel('AA code');
  expect((await aaCode.locator('option').allInnerTexts()).slice(1)).toEqual(['LOCAL (LOCAL)', 'OTHER (OTHER)']);
  await expectAccessible(coastOffice);
  await aaCode.selectOption('OTHER');
  await press(coastOffice, 'Save the adjustment');
  await press(coastOffice, 'Approve');
  expect(await textOf(coastOffice, '[role=status]')).toContain('has posted to the ledger');
  expect(await textOf(coastOffice)).toMatch(/Owed by Coast campus General fund Main campus 1,000.00/);
  expect(await textOf(coastOffice)).toMatch(/Due to other funds and members 2400 · Owed to Main campus/);

  expect(await readPostedPay(site.context.db, 'E1', payPeriod)).toMatchObject([
    { account: 'PAY-CHEM', aa: 'LOCAL', gross: '3000.00' },
    { account: 'PAY-MARINE', aa: 'OTHER', gross: '1000.00' },
  ]);
  expect(await fundsOf(site, 'PAY-MARINE')).toMatchObject({ held: '0.00', actual: '1144.50' });
  await expectSoundBooks(site);
});

test('without scripts, a line is split two ways, and too much is refused with the worksheet still filled in', async () => {
  const clerk = await browser.signIn('clerk', { javaScriptEnabled: false });
  await clerk.goto('/documents/new/pct');
  await clerk.getByRole('combobox', { name: 'Employee' }).fill('E2');
  await press(clerk, 'Show the pay');
  await clerk.getByLabel(/To account.*split 1/).fill('PAY-PHYS');
  await clerk.getByLabel(/Percent.*split 1/).fill('50%');
  await press(clerk, /Add a split/);
  await clerk.getByLabel(/To account.*split 2/).fill('PAY-CHEM-2');
  await clerk.getByLabel(/Amount.*split 2/).fill('2,000.01');
  await clerk.getByLabel('Description').fill('Shared with Physics');
  await clerk.getByRole('combobox', { name: 'Justification' }).fill('EFFORT');
  await press(clerk, 'Save and review');
  expect(await textOf(clerk, '[role=alert]')).toContain('4,000.00');

  await clerk.getByLabel(/Amount.*split 2/).fill('500');
  await press(clerk, 'Save and review');
  expect(await textOf(clerk, '.exhibit')).toMatch(/PAY-PHYS.* 2,000.00 .*2,289.00.*PAY-CHEM-2.* 500.00 .*572.25/);
});
