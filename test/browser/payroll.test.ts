import { expect, test } from 'vitest';
import { DESKTOP, expectAccessible, follow, PHONE, pick, press, textOf, useBrowser } from '../support/browser.ts';
import { useSite } from '../support/site.ts';

const site = useSite({ template: 'demo' });
const browser = useBrowser(site);

const PAGES = [
  '/payroll',
  '/payroll/lines?employee=700214',
  '/payroll/employees/700214',
  '/payroll/defaulted',
  '/payroll/positions?employee=700214',
  '/payroll/positions/P-0214',
  '/payroll/positions/-/calculator',
  '/payroll/positions/-/month-end',
  '/payroll/settlements',
  '/payroll/aa/suggest?member=02',
];

test.each([DESKTOP, PHONE])('axe finds nothing on the payroll office’s pages at $width px', async (viewport) => {
  const officer = await browser.become('payroll', { viewport });
  for (const path of PAGES) {
    expect((await officer.goto(path))?.status(), path).toBe(200);
    await expectAccessible(officer);
  }
});

test('pay on a default account leads from the worklist to a transfer of all of it', async () => {
  const clerk = await browser.become('clerk');
  await clerk.goto('/payroll/defaulted');
  await follow(clerk, 'Odalys Winterbourne');
  await pick(clerk, /To account.*split 1/, '01-220300', 'Music salaries');
  await clerk.getByLabel(/Percent.*split 1/).fill('100');
  await clerk.getByLabel('Description').fill('The pay file named a gift account');
  await clerk.getByRole('combobox', { name: 'Justification' }).fill('EFFORT');
  await press(clerk, 'Save and review');
  expect(await textOf(clerk, '.exhibit')).toMatch(
    /payroll default.* Gross −6,416.67 .*Music salaries.* Gross 6,416.67/,
  );
});
