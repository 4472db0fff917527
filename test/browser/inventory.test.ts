import { expect, test } from 'vitest';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { activitiesOn } from '../support/activities.ts';
import { expectAccessible, follow, PHONE, pick, press, textOf, useBrowser } from '../support/browser.ts';
import { PASSWORD } from '../support/fixture.ts';
import { addStores, storesOn } from '../support/inventory.ts';
import { useSite } from '../support/site.ts';

const site = useSite();
const browser = useBrowser(site);

test('a storekeeper receives, issues and adjusts stock, and corrects a record', async () => {
  await addStores(site.context);
  await storePassword(site.context, 'admin', 'keeper', PASSWORD);
  const page = await browser.signIn('keeper');
  const fill = (label: string, line: number, value: string) =>
    page.getByLabel(new RegExp(`^${label}.*line ${line}`)).fill(value);

  await follow(page, 'Supplies');
  await follow(page, 'Receive');
  await pick(page, /Stock number/, 'cop', 'Copy paper');
  await page.getByRole('button', { name: 'Add a line' }).click();
  await fill('Stock number', 2, 'PAPER');
  for (const [line, quantity, cost] of [
    [1, '10', '4'],
    [2, '30', '6.00'],
  ]) {
    await fill('Quantity', line, quantity);
    await fill('Unit cost', line, cost);
  }
  await press(page, 'Receive it');

  await follow(page, 'Copy paper');
  expect(await textOf(page)).toContain('Main warehouse 40 40 5.50 220.00');
  const itemPage = page.url();
  await follow(page, 'Issue');
  await page.getByLabel('Charge to').fill('CHEM-OPS');
  await fill('Quantity', 1, '80');
  await press(page, 'Issue it');
  expect(await textOf(page)).toContain('can spare 40 of Copy paper');
  await fill('Quantity', 1, '8');
  await press(page, 'Issue it');
  expect(await textOf(page)).toMatch(/Chemistry operations .* 44.00/);

  await page.goto(itemPage);
  await follow(page, 'Adjust');
  await page.getByLabel('What happened').fill('Water damage');
  await fill('Quantity', 1, '20');
  await page.getByLabel(/Reason/).selectOption('Disposal');
  await press(page, 'Adjust it');
  expect(await textOf(page)).toContain('above the limit');
  await press(page, 'Submit');
  await activitiesOn(site.context).approveAndPost({ id: page.url().split('/').at(-1) });

  const issue = { type: 'issue', documentNumber: 'W1', item: 'PAPER', quantity: 2, fundCode: 'HC' };
  const [{ id }] = await storesOn(site.context).send(issue);
  await page.setViewportSize(PHONE);
  await page.goto(`/inventory/records/${id}`);
  await expectAccessible(page);
  await page.getByLabel('Fund code').fill('CH');
  await press(page, 'Resubmit it');
  expect(await textOf(page)).toContain('Nothing is in suspense');

  await page.goto(itemPage);
  expect(await textOf(page)).toMatch(/On hand 10 Available 10 Value 55.00/i);
});
