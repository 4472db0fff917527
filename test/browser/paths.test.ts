import { expect, test } from 'vitest';
import { succeeded } from '../support/api-client.ts';
import { DESKTOP, expectAccessible, follow, PHONE, pick, press, textOf, useBrowser } from '../support/browser.ts';
import { addTables, pathOf } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { approve, approveToEnd, desksOf, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();
const browser = useBrowser(site);

test('an administrator adds a desk for large amounts: a new voucher goes there, and one in flight does not', async () => {
  await addTables(site.context, {
    desks: [{ code: 'CONTROLLER', name: 'Controller', office: 'FINANCE' }],
    signers: [{ desk: 'CONTROLLER', user: 'manager' }],
  });
  const large = () => voucher([line('CHEM-OPS', '3000.00')]);
  const inFlight = await submit(site, large());

  const admin = await browser.signIn('admin');
  await admin.goto('/paths');
  await follow(admin, 'Any processing');
  await follow(admin, 'Add a step as step 2');
  await pick(admin, 'Desk', 'contr', 'Controller');
  await admin.getByLabel('From amount').fill('2,500');
  await press(admin, 'Add the step');
  expect(await textOf(admin, '#step-2')).toMatch(/Controller.*Manu Silva Only if it is 2,500.00 or more/);
  expect(await textOf(admin)).toContain('Controller is added as step 2');

  await follow(admin, 'Try it in the simulator');
  await follow(admin, 'A past document');
  await admin.getByLabel('Document number').fill(inFlight.number);
  await press(admin, 'Show the route');
  expect(await textOf(admin)).toContain('It would go another way with the draft of Any processing.');
  expect(await textOf(admin, '.flow__card--good')).toMatch(/^Controller .* Added$/);

  await follow(admin, 'Any processing');
  await press(admin, 'Publish version 2');
  expect(await textOf(admin, '.notice')).toContain('Version 2 is live.');

  const fresh = await approve(site, await approve(site, await submit(site, large())));
  expect([desksOf(fresh), fresh.waitingOn]).toEqual([['CHEM', 'REVIEW', 'CONTROLLER', 'POSTING'], ['manager']]);
  expect(desksOf(await submit(site))).not.toContain('CONTROLLER');
  const finished = await approveToEnd(site, inFlight);
  expect([finished.status, desksOf(finished)]).toEqual(['posted', ['CHEM', 'REVIEW', 'POSTING']]);
});

test('without scripts, a new path is refused, mended and published', async () => {
  const admin = await browser.signIn('admin', { javaScriptEnabled: false });
  await admin.goto('/paths');
  await follow(admin, 'Add a path');
  await admin.getByLabel('Code').fill('LIBRARY');
  await admin.getByLabel('Name', { exact: true }).fill('The library');
  await admin.getByLabel('Stage').selectOption('department');
  await admin.getByRole('combobox', { name: 'Department' }).fill('Library');
  await press(admin, 'Start the draft');

  await admin.getByRole('combobox', { name: 'Desk' }).fill('Dean of Science');
  await admin.getByLabel('Below amount').fill('lots');
  await press(admin, 'Add the step');
  expect(await textOf(admin, '#errors')).toContain('Below amount must be a number');
  await admin.getByLabel('Below amount').fill('0');
  await press(admin, 'Add the step');
  expect(await textOf(admin, '#step-1')).toContain('Nothing can reach step 1');
  expect(await admin.getByRole('button', { name: /Publish/ }).count()).toBe(0);

  await follow(admin, 'Edit step 1');
  await admin.getByLabel('Below amount').fill('');
  await press(admin, 'Save the step');
  await press(admin, 'Publish version 1');
  expect(desksOf(await submit(site, voucher([line('0010', '5.00')])))).toEqual(['DEAN', 'REVIEW', 'POSTING']);
});

test.each([DESKTOP, PHONE])('every page is accessible at $width px', async (viewport) => {
  const steps = ['PHYS', { desk: 'CHEM', withPrevious: true, informOnly: true }, { desk: 'DEAN', objects: '99*' }];
  const { code, ...draft } = pathOf('PHYS', { department: 'PHYS' }, steps);
  await succeeded(site.as('admin').put(`/paths/${code}/draft`, draft));
  const sample = 'type=voucher&lines.0.account=PHYS-OPS&lines.0.object=7010&lines.0.amount=6000';

  const admin = await browser.signIn('admin', { viewport });
  for (const page of [
    '',
    '/-/new',
    '/FINAL',
    '/PHYS',
    '/PHYS/settings',
    '/PHYS/steps/2/edit',
    '/PHYS/steps/2/insert',
    '/PHYS/versions/1',
    '/-/simulator',
    `/-/simulator?${sample}`,
    '/-/simulator?document=V-0',
  ]) {
    await admin.goto(`/paths${page}`);
    await expectAccessible(admin);
  }
});
