import { expect, test } from 'vitest';
import { choose, expectAccessible, follow, PHONE, pick, press, textOf, useBrowser } from '../support/browser.ts';
import { changeRow } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { act, approve, fundsOf, line, reread, submit, voucher } from '../support/vouchers.ts';

const site = useSite();
const browser = useBrowser(site);

async function opened(user, document, options) {
  const page = await browser.signIn(user, options);
  await page.goto(`/documents/${document.id}`);
  return page;
}

test('several are approved at once after a review, and one that changed meanwhile is not', async () => {
  const documents = [];
  for (const amount of ['10.00', '20.00', '30.00']) documents.push(await submit(site, voucher([line('0010', amount)])));
  const page = await browser.signIn('manager');
  await page.goto('/inbox');
  await page.getByLabel('Select all').check();
  await expectAccessible(page);
  await press(page, 'Approve selected');
  expect(await textOf(page)).toMatch(/Approve 3 documents\?.*Total 60\.00/);
  await expectAccessible(page);

  await act(site, 'clerk', documents[1], 'recall');
  await press(page, 'Approve all 3');
  expect(await textOf(page)).toContain(
    `Approved 2 documents of 3 These were not approved ${documents[1].number} has changed`,
  );
  await page.goto('/inbox/decided');
  expect(await page.locator('tbody tr').count()).toBe(2);
});

test('the keyboard approves one and opens the next, until the inbox is empty', async () => {
  const first = await submit(site, voucher([line('MARINE-OPS', '1.00')]));
  const second = await submit(site, voucher([line('MARINE-OPS', '2.00')]));
  const page = await opened('manager', first);
  await page.getByLabel('Note').press('Control+Enter');
  expect((await reread(site, first)).version).toBe(first.version);

  await page.locator('h1').click();
  await Promise.all([page.waitForURL(`/documents/${second.id}`), page.keyboard.press('Control+Enter')]);
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Control+Enter')]);
  for (const document of [first, second]) expect((await reread(site, document)).waitingOn).toEqual(['coast-payables']);
});

test('the count in the menu follows the inbox without a reload', async () => {
  const page = await browser.signIn('phys-head');
  await page.clock.install();
  await page.reload();
  const document = await submit(site, voucher([line('PHYS-OPS', '5.00')]));
  await page.clock.runFor(16_000);
  await expect.poll(() => textOf(page, '.menu [data-inbox-count]')).toBe('1');
  await approve(site, document);
});

test('a returned voucher is changed and sent again, and its history shows what changed', async () => {
  const document = await submit(site, voucher([line('CHEM-OPS', '400.00')]));
  const head = await opened('chem-head', document, { viewport: PHONE });
  await choose(head, 'Return');
  await press(head, 'Return it');
  expect(await textOf(head, '#return-dialog')).toContain('A return needs a reason.');
  await expectAccessible(head);
  await head.getByLabel('What needs another look').fill('Half was never delivered.');
  await press(head, 'Return it');

  const clerk = await browser.signIn('clerk');
  await clerk.goto('/inbox');
  expect(await textOf(clerk, 'tbody')).toContain('Returned');
  await follow(clerk, 'Acme Supply');
  expect(await textOf(clerk)).toContain('Hana Novak returned it to its preparer: Half was never delivered.');
  await follow(clerk, 'Edit');
  await clerk.getByLabel(/Amount.*line 1/).fill('200');
  await press(clerk, 'Save and review');
  await press(clerk, 'Submit');
  expect(await textOf(clerk, '.history')).toMatch(
    /tried “Return”, and was refused.*Line 1, amount: 400\.00 to 200\.00/,
  );
  expect((await fundsOf(site, 'CHEM-OPS')).held).toBe('200.00');
});

test('a recommendation is asked for, and comes back to the sender', async () => {
  const document = await submit(site, voucher([line('CHEM-GIFTS', '50.00')]));
  const head = await opened('chem-head', document);
  await choose(head, 'Ask for a recommendation');
  await pick(head, 'Whom to ask', 'petra', 'Petra Lind');
  await head.getByLabel('Your question').fill('Is this the model you use?');
  await press(head, 'Ask them');
  expect(await textOf(head)).toContain('Waiting for advice from Petra Lind');

  const adviser = await opened('phys-head', document);
  expect(await textOf(adviser)).toContain('for a recommendation: Is this the model you use?');
  await expectAccessible(adviser);
  await press(adviser, 'Recommend');

  await head.reload();
  expect(await textOf(head)).toContain('Petra Lind Recommends');
  await press(head, 'Approve');
  expect((await reread(site, document)).waitingOn).toEqual(['payables']);
});

test('an approver names a delegate, whose approval is recorded as for them', async () => {
  const head = await browser.signIn('phys-head');
  await follow(head, 'Delegation');
  await pick(head, 'Delegate', 'dev', 'Dev Patel');
  await head.getByLabel('To', { exact: true }).fill('2099-01-01');
  await press(head, 'Delegate');
  await expectAccessible(head);

  const delegate = await opened('chem-deputy', await submit(site, voucher([line('PHYS-OPS', '60.00')])));
  await press(delegate, 'Approve');
  expect(await textOf(delegate, '.history')).toContain('Dev Patel approved at Head of Physics for Petra Lind');
  await press(head, /^End it/);
  expect(await textOf(head)).not.toContain('Deciding for you');
});

test('an administrator reassigns a stuck document, then hands over all that its signer held', async () => {
  const [one, other] = [
    await submit(site, voucher([line('0010', '7.00')])),
    await submit(site, voucher([line('0010', '8.00')])),
  ];
  await changeRow(site.context, 'users', 'manager', { frozen: true });
  const admin = await opened('admin', one);
  expect(await textOf(admin)).toContain('Nobody at Department approval can decide on this.');
  await choose(admin, 'Reassign');
  await pick(admin, 'Reassign to', 'dana', 'Dana Whitfield');
  await admin.getByRole('dialog').getByLabel('Reason').fill('Manu has left.');
  await press(admin, 'Reassign it');
  expect((await reread(site, one)).waitingOn).toEqual(['dean']);

  await admin.goto('/tables/users/rows/manager');
  await follow(admin, 'Hand over their work');
  await pick(admin, 'Hand over to', 'paula', 'Paula Stern');
  await admin.getByLabel('Reason').fill('Manu has left.');
  await press(admin, 'Hand it all over');
  expect((await reread(site, other)).waitingOn).toEqual(['poster']);
  await admin.goto('/exceptions');
  expect(await textOf(admin)).toContain('Nothing is stuck');
});
