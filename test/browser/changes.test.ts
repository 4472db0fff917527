import { expect, test } from 'vitest';
import { succeeded } from '../support/api-client.ts';
import { expectAccessible, follow, PHONE, press, textOf, useBrowser } from '../support/browser.ts';
import { useSite } from '../support/site.ts';
import { approveToEnd, submit } from '../support/vouchers.ts';

const site = useSite();
const browser = useBrowser(site);

test('an administrator goes live, a vendor’s new address is approved, and a treasurer confirms it on a voucher', async () => {
  const owed = await approveToEnd(site, await submit(site));
  const admin = await browser.signIn('admin');
  await follow(admin, 'See what going live needs');
  await expectAccessible(admin);
  await admin.getByRole('button', { name: 'Go live', exact: true }).click();
  await press(admin, 'Go live now');
  expect(await textOf(admin)).toContain('Live since');

  await admin.goto('/tables/vendors/rows/ACME/edit');
  await expectAccessible(admin);
  await admin.getByLabel('Address').fill('9 New Road');
  await admin.getByLabel('Reason').fill('They wrote to say so');
  await press(admin, 'Save changes');
  expect(await textOf(admin)).toContain('Nothing changes until a second person approves');

  const approver = await browser.signIn('payables', { viewport: PHONE });
  await approver.goto(new URL(admin.url()).pathname);
  expect(await textOf(approver)).toMatch(/They wrote to say so.*Address.*9 New Road/);
  await expectAccessible(approver);
  await press(approver, 'Approve');

  const treasurer = await browser.signIn('treasurer');
  await treasurer.goto(`/documents/${owed.id}`);
  expect(await textOf(treasurer, '#payee')).toMatch(/Changed since by Ada Minton.*9 New Road/);
  await expectAccessible(treasurer);
  await press(treasurer, 'Confirm the new payee');
  expect(await textOf(treasurer)).toContain('confirmed a change to its address (now 9 New Road)');
  const { payee } = await succeeded(site.as('clerk').get(`/documents/${owed.id}`));
  expect(payee).toMatchObject({ approved: { address: '9 New Road' }, basis: 'confirmed', change: null });
});

test('a budget file is sent for approval from its preview', async () => {
  const page = await browser.signIn('controller');
  await page.goto('/imports/new/budget');
  const buffer = Buffer.from('account,object,amount\nCHEM-OPS,7010,900.00\nPHYS-OPS,7010,-50.00');
  await page.locator('input[type=file]').setInputFiles({ name: 'more.csv', mimeType: 'text/csv', buffer });
  await page.locator('main form button').first().click();
  await page.getByLabel('Reason').fill('A supplement');
  await press(page, 'Send for approval');
  await follow(page, /^BKR-/);

  expect(await textOf(page)).toMatch(/900.00.*A supplement.*Control total 850.00/);
  await expectAccessible(page);
});
