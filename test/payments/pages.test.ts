import { expect, test } from 'vitest';
import { startPaymentRun } from '../../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { wakePaymentRun } from '../../workflows/capabilities/payables/start.ts';
import { addTables } from '../support/fixture.ts';
import { VENDOR_BANK } from '../support/payments.ts';
import { forSuite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { openPaymentsSite, RUNS, TAX_ID } from './payments-site.ts';

const site = forSuite(() => openPaymentsSite('2099-10-15'));

const WHY = { reason: 'Disputed' };
const pageOf = async (user: string, path: string) => (await (await signedIn(site, user)).get(path)).body;

test('a run goes from its form to its files, by way of the treasurer’s home page', async () => {
  const factor = await site.newVendor({ name: 'Harbor Factors' });
  await site.owe(await site.newVendor({}, { payee: factor }), '80.00');
  await site.owe('ZURICH', '400.00');
  await site.owe('ACME', '7.00', { hold: 'Arrived <broken>' });
  const [disburser, treasurer] = [await signedIn(site, 'disburser'), await signedIn(site, 'treasurer')];

  await disburser.get(`${RUNS}/new`);
  const refused = await disburser.post(`${RUNS}/new`, { bank: 'Lakeside Bank', payOn: '2020-01-01' });
  expect([refused.statusCode, refused.body]).toEqual([422, expect.stringContaining('A run pays today')]);
  const path = String((await disburser.post(`${RUNS}/new`, { bank: 'Lakeside Bank' })).headers.location);
  const run = await site.settled(path.split('/').at(-1));

  expect((await treasurer.get('/')).body).toContain(path);
  expect((await disburser.get('/')).body).not.toContain(path);
  expect((await disburser.get(path)).body).not.toContain(`${path}/release`);
  expect(await pageOf('auditor', path)).not.toMatch(/\/release|\/cancel|\/remove/);
  const ready = (await treasurer.get(path)).body;
  for (const words of ['480.00', 'Alternate payee', 'Paid to Harbor Factors', 'Arrived &lt;broken&gt;', 'Cash by fund'])
    expect(ready).toContain(words);
  expect(ready).toContain('name="version" value="1"');

  const [largest] = await site.paymentsOf(run);
  const removal = `${path}/payments/${largest.id}/remove`;
  expect((await disburser.get(removal)).body).toContain('400.00 to Zürich Instruments');
  await disburser.post(removal, WHY);
  const late = await treasurer.post(`${path}/release`, { version: '1' });
  expect([late.statusCode, late.body]).toEqual([409, expect.stringContaining('has changed since you saw it')]);
  expect(late.body).toContain('took out 400.00 to ZURICH');
  await treasurer.post(`${path}/release`, { version: '2' });
  await site.settled(run.id);

  const filesFor = async (user: string) => (await pageOf(user, path)).match(/(?<=\/files\/)[a-z-]+/g);
  expect(await filesFor('treasurer')).toEqual(['checks', 'positive-pay', 'remittance']);
  expect(await filesFor('auditor')).toEqual(['remittance']);
  expect((await treasurer.get('/')).body).not.toContain(path);
  expect(await pageOf('auditor', `${path}/payments?format=csv`)).toContain('Alternate payee, First payment');
  expect(await pageOf('auditor', `${path}/left-out?cause=removed`)).toContain('Disputed');
});

test('a busy run asks after itself, and one that cannot be released says why and can be cancelled', async () => {
  await addTables(site.context, { roles: [{ user: 'admin', role: 'treasurer' }] });
  const id = await startPaymentRun(site.context, await activeUser(site.context, 'admin'), { bank: 'MAIN' });
  const path = `${RUNS}/${id}`;
  expect(await pageOf('admin', path)).toContain(`hx-get="${path}"`);
  await wakePaymentRun(site.dispatcher, id);
  await site.settled(id);
  const own = await pageOf('admin', path);
  expect(own).toContain('someone else must release it');
  expect(own).not.toContain(`hx-get="${path}"`);
  expect(await pageOf('admin', '/')).not.toContain(path);

  await site.goTo('2099-10-20');
  const treasurer = await signedIn(site, 'treasurer');
  expect((await treasurer.get(path)).body).toContain('which has passed');
  expect((await treasurer.post(`${path}/cancel`)).body).toContain('data-reopen');
  await treasurer.post(`${path}/cancel`, WHY);
  expect((await treasurer.get(path)).body).toContain('Nothing was paid');
});

test('a payment is recorded from what is owed, and voided from its page', async () => {
  const vendor = await site.newVendor();
  const { id } = await site.owe(vendor, '55.00');
  const disburser = await signedIn(site, 'disburser');
  const form = `/payments/-/owed/${id}/outside`;
  expect((await disburser.get('/payments/-/owed')).body).toContain(form);
  expect(await pageOf('auditor', '/payments/-/owed')).not.toContain(form);
  expect((await disburser.get(form)).body).toContain('value="55.00"');
  const wire = { bank: 'MAIN', date: site.today(), reference: 'W-1', amount: '55.00' };
  const path = String((await disburser.post(form, wire)).headers.location);
  expect((await disburser.get(path)).body).toContain(`/documents/${id}`);

  expect((await disburser.post(`${path}/void`)).body).toContain('Reason is required');
  await disburser.post(`${path}/void`, WHY);
  const voided = (await disburser.get(path)).body;
  expect(voided).toContain('Voided on Oct 20, 2099');
  expect(voided).not.toContain(`${path}/void`);
  expect((await disburser.get(`/payments/-/owed?vendor=${vendor}`)).body).toContain('On hold');
});

test('only checks that have gone stale can be ticked, and those are stale-dated', async () => {
  const [recent] = await site.pay();
  await site.goTo('2100-04-16');
  const disburser = await signedIn(site, 'disburser');
  const picks = (await disburser.get('/payments')).body.match(/pick\.[\w-]+/g);
  expect(picks).toHaveLength(1);
  expect(picks).not.toContain(`pick.${recent.id}`);
  const { headers } = await disburser.post('/payments/-/stale-date', { [picks[0]]: 'on' });
  expect((await disburser.get(String(headers.location))).body).toMatch(/Stale-dated 1 check.*Check 1001/s);

  await site.goTo('2100-04-19');
  await disburser.signIn('disburser');
  expect((await disburser.get(`/payments/${recent.id}`)).body).toContain('Stale-date it');
  await disburser.post(`/payments/${recent.id}/stale-date`);
  expect((await disburser.get(`/payments/${recent.id}`)).body).toContain('Stale-dated on Apr 19, 2100');
});

test('a vendor’s page shows each reader only what they may see', async () => {
  const path = `/vendors/${await site.newVendor({ hold: 'Tax levy' }, { ...VENDOR_BANK, taxId: TAX_ID })}`;
  const plain = await pageOf('chem-clerk', path);
  expect(plain).toMatch(/vendor-change\?vendor=P.*Tax levy/s);
  expect(plain).not.toMatch(/••••|How it is paid/);
  const masked = await pageOf('auditor', path);
  expect(masked).toMatch(/••••4321.*••••1234.*Prenote due.*Bank details changed/s);
  expect(masked).not.toMatch(/••••\d+:|\/reveal/);

  const treasurer = await signedIn(site, 'treasurer');
  expect((await treasurer.get(path)).body).not.toContain(TAX_ID);
  expect((await treasurer.post(`${path}/reveal`)).body).toMatch(
    new RegExp(`${TAX_ID}.*${VENDOR_BANK.accountNumber}`, 's'),
  );
  expect(await pageOf('auditor', path)).toMatch(/Numbers revealed.*Tomas Ruiz/s);
});
