import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { expectAccessible, follow, pick, press, textOf, useBrowser } from '../support/browser.ts';
import { CHECKOUT } from '../support/environment.ts';
import { PASSWORD } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';

// Follows docs/administrators/set-up.md, with the files that it names.

const site = useSite({ template: 'empty' });
const browser = useBrowser(site);

const FOLDER = join(CHECKOUT, 'examples/set-up');
const FILES = readdirSync(FOLDER).toSorted();
const kindOf = (file: string) => file.replace(/^\d+-|\.csv$/g, '');
const contentOf = (kind: string) =>
  readFileSync(
    join(
      FOLDER,
      FILES.find((file) => kindOf(file) === kind),
    ),
  );

async function upload(page: Page, buffer: Buffer): Promise<void> {
  await page.getByLabel('Choose a CSV').setInputFiles({ name: 'county.csv', mimeType: 'text/csv', buffer });
  await press(page, 'Upload and check');
  await page.getByRole('button', { name: 'Check again' }).waitFor();
}

async function load(page: Page): Promise<void> {
  await press(page, /^Load \d+ rows?$/);
  await page.getByRole('link', { name: 'See them' }).waitFor();
}

/** Every table has the same import pages, so most files are spared the browser. */
async function loadDirectly(first: string, last: string): Promise<void> {
  const kinds = FILES.map(kindOf);
  for (const kind of kinds.slice(kinds.indexOf(first), kinds.indexOf(last) + 1))
    expect(await importFile(site, kind, contentOf(kind), { user: 'ida' }), kind).toMatchObject({
      ok: true,
      problems: [],
    });
}

async function setUp(admin: Page): Promise<void> {
  await admin.goto('/');
  await expectAccessible(admin);
  await admin.getByLabel('Name of the institution').fill('Pine County');
  await admin.getByLabel('Your name').fill('Ida Brook');
  await admin.getByLabel('User name').fill('Ida');
  await admin.getByLabel('New password').fill('short');
  await press(admin, 'Set up and sign in');
  expect(await textOf(admin, '#errors')).toContain('A password must have 12 to 200 characters.');
  await admin.getByLabel('New password').fill(PASSWORD);
  await press(admin, 'Set up and sign in');
  expect(await textOf(admin)).toContain('Getting started 0 of 7 done');
  expect(await textOf(admin)).toContain('No approver signs yet at Department approval, Finance review and Posting.');
  await expectAccessible(admin);
}

async function expectOneOrderOfFiles(admin: Page): Promise<void> {
  const manual = readFileSync(join(CHECKOUT, 'docs/administrators/set-up.md'), 'utf8');
  expect([...manual.matchAll(/^\| \[(.+?\.csv)\]/gm)].map(([, file]) => file)).toEqual(FILES);
  const offered = await admin.locator('.checks a[href^="/imports/new/"]').all();
  expect(await Promise.all(offered.map((link) => link.getAttribute('href')))).toEqual(
    FILES.map((file) => `/imports/new/${kindOf(file)}`),
  );
}

/** Under other headers, as a county's own file would be. */
async function loadBudget(admin: Page): Promise<void> {
  await follow(admin, 'Import Budget');
  await upload(admin, Buffer.from(contentOf('budget').toString().replace('Amount', 'Adopted')));
  expect(await textOf(admin)).toContain('It cannot be loaded as it is.');
  expect(await textOf(admin)).toContain('Choose its column, or give one value for every row.');
  expect(await textOf(admin)).toContain('Not read “Adopted”');
  await admin.getByLabel('Column for Amount').selectOption('Adopted');
  await press(admin, 'Check again');
  await admin.getByText('Ready to load').waitFor();
  expect(await textOf(admin, '.tiles')).toBe('Rows read 5 Rows that are left out 0 Control total 219,500.00');
  await expectAccessible(admin);
  // An option changed since the preview is previewed, not loaded.
  await admin.getByText('Add missing codes').click();
  await press(admin, 'Load 5 rows');
  await admin.getByText('Ready to load 5 budget lines').waitFor();
  await load(admin);
}

async function submitVoucher(clerk: Page): Promise<void> {
  await follow(clerk, 'New document');
  await follow(clerk, 'Voucher');
  await pick(clerk, 'Vendor', 'tam', 'Tamarack Gravel');
  await clerk.getByLabel('Invoice number').fill('17');
  await clerk.getByLabel('Invoice date').fill('2025-03-04');
  await clerk.getByLabel('Description', { exact: true }).fill('Gravel for Mill Street');
  await pick(clerk, /Account.*line 1/, 'road', 'Road maintenance');
  await pick(clerk, /Object code.*line 1/, 'gravel', 'Gravel and asphalt');
  await clerk.getByLabel(/Amount.*line 1/).fill('1,840.00');
  await press(clerk, 'Save and review');
  await press(clerk, 'Submit');
}

test('the first administrator goes from an empty installation to a posted voucher', async () => {
  const admin = await browser.open();
  await setUp(admin);
  await expectOneOrderOfFiles(admin);

  await loadDirectly('members', 'vendors');
  await loadBudget(admin);
  await follow(admin, 'Next: opening balances');
  await upload(admin, contentOf('opening-balances'));
  await load(admin);
  await follow(admin, 'Back to getting started');
  expect(await textOf(admin)).toContain('Getting started 6 of 7 done');

  const approvers = ['sreed', 'jalder'];
  for (const user of ['tmoss', ...approvers]) await storePassword(site.context, 'ida', user, PASSWORD);
  await submitVoucher(await browser.signIn('tmoss'));
  for (const user of approvers) {
    const approver = await browser.signIn(user);
    await follow(approver, /Tamarack Gravel/);
    await press(approver, 'Approve');
    expect((await textOf(approver, '[role=status]')).includes('has posted'), user).toBe(user === 'jalder');
  }

  await admin.goto('/reports/trial-balance');
  expect(await textOf(admin)).toMatch(/Vouchers payable [^A-Z]*1,840\.00.*Operating expenses [^A-Z]*1,840\.00/);
  await admin.goto('/');
  expect(await textOf(admin)).not.toContain('Getting started');
  await expectSoundBooks(site);
});
