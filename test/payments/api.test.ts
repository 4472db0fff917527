import { afterEach, expect, test, vi } from 'vitest';
import { problem, Refusal } from '../../domain/engine/problem.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { wakeStranded } from '../../workflows/engine/wake-stranded.ts';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables } from '../support/fixture.ts';
import { VENDOR_BANK } from '../support/payments.ts';
import { expectSoundBooks, forSuite } from '../support/site.ts';
import { openPaymentsSite, RUNS, TAX_ID } from './payments-site.ts';

const site = forSuite(() => openPaymentsSite('2026-10-15'));
afterEach(() => expectSoundBooks(site));

const WHY = { reason: 'Disputed' };
const read = (path: string, user = 'auditor') => succeeded(site.as(user).get(path));
const write = (path: string, body?: object, key?: string) => site.as('disburser').post(path, body, key);
const amountsAt = async (path: string) => (await everyItemOf(site.as('auditor'), path)).map(({ amount }) => amount);

test('a run is built, changed and released by a second person who saw its last version', async () => {
  const [kept, removed] = [await site.newVendor(), await site.newVendor()];
  await site.owe(kept, '200.00', { discountPercent: '2', discountBy: site.today() });
  await site.owe(removed, '50.00', { priority: true });
  await site.owe(kept, '7.00', { hold: 'Damaged' });

  const run = await site.build();
  const path = `${RUNS}/${run.id}`;
  expect(run).toMatchObject({
    status: 'ready',
    count: 2,
    amount: '246.00',
    leftOut: [{ cause: 'held', count: 1, amount: '7.00' }],
    cash: [{ fund: 'GIFTS', needed: '246.00', cash: '0.00', enforced: false }],
    flags: [
      { flag: 'first', count: 2 },
      { flag: 'priority', count: 1 },
    ],
  });
  expect(await amountsAt(`${path}/payments?limit=1`)).toEqual(['196.00', '50.00']);

  const [urgent] = (await read(`${path}/payments?flag=priority`)).items;
  await succeeded(write(`${path}/payments/${urgent.id}/remove`, WHY));
  expect((await read(`${path}/left-out?cause=removed`)).items).toMatchObject([{ amount: '50.00', ...WHY }]);

  const release = (user: string, version: number) => outcomeOf(site.as(user).post(`${path}/release`, { version }));
  expect([await release('disburser', 2), await release('treasurer', 1), await release('treasurer', 2)]).toEqual([
    '403 not_permitted',
    '409 stale_version',
    '200',
  ]);
  const issued = await site.settled(run.id);
  expect(issued.methods).toMatchObject([{ method: 'check', issued: 1, amount: '196.00', firstNumber: 1001 }]);
  expect(issued.history.map(({ action }) => action)).toEqual(['start', 'remove', 'release']);
  const [{ id }] = await site.paymentsOf(run);
  expect((await read(`/payments/${id}`)).lines).toMatchObject([{ amount: '200.00', discount: '4.00' }]);
  expect((await site.pay()).map(({ vendor }) => vendor)).toEqual([removed]);
});

test('a run starts though Temporal does not answer, and the sweep takes it up', async () => {
  await site.owe(await site.newVendor(), '5.00');
  const silence = new Refusal('unconfirmed', [problem('not_confirmed', null, 'No answer.', 'Try again.')]);
  vi.spyOn(site.dispatcher, 'wakeJob').mockRejectedValueOnce(silence);
  const { status, headers, body } = await site.as('disburser').send('POST', RUNS, { bank: 'MAIN' });
  expect([status, headers.get('location'), body.status]).toEqual([202, `/api/v1${RUNS}/${body.id}`, 'selecting']);

  await wakeStranded(site.context, site.dispatcher, WORKFLOW_CATALOG.resumers);
  expect((await site.settled(body.id)).status).toBe('ready');
  expect(await succeeded(write(`${RUNS}/${body.id}/cancel`, WHY))).toMatchObject({ status: 'cancelled', count: 0 });
  expect(await site.pay()).toHaveLength(1);
});

test('numbers are masked until someone who may asks, which is recorded, and new bank details are flagged', async () => {
  const vendor = await site.newVendor({}, { ...VENDOR_BANK, taxId: TAX_ID });
  const location = await site.newVendor({ parent: vendor });
  const payingOf = async (code: string) => (await read(`/vendors/${code}`)).paying;
  expect(await read(`/vendors/${vendor}`, 'clerk')).toMatchObject({ locations: [{ code: location }], paying: null });
  expect(await payingOf(location)).toMatchObject({
    taxId: '••••4321',
    bank: { accountNumber: '••••1234' },
    bankOf: vendor,
    ach: { state: 'untested' },
  });

  const [prenote] = await site.pay();
  expect((await payingOf(vendor)).ach).toMatchObject({ state: 'waiting', from: '2026-10-21' });
  await site.goTo('2026-12-01');
  await site.owe(location, '30.00');
  const [first] = await site.pay();
  await site.owe(location, '31.00');
  const [second] = await site.pay();
  expect([first.method, first.flags, second.flags]).toEqual(['ach', ['bank', 'first'], []]);

  for (const path of [`/payments/${prenote.id}`, `/payments/${first.id}`, `/vendors/${vendor}`]) {
    const text = JSON.stringify(await read(path, 'disburser'));
    expect(text).toContain('"••••1234"');
    expect(text).not.toMatch(new RegExp(`••••\\d+:|${VENDOR_BANK.accountNumber}|${TAX_ID}`));
  }

  expect(await outcomeOf(site.as('admin').post(`/vendors/${location}/reveal`))).toBe('403 not_permitted');
  expect(await succeeded(write(`/vendors/${location}/reveal`))).toEqual({
    taxId: TAX_ID,
    accountNumber: VENDOR_BANK.accountNumber,
  });
  expect((await payingOf(vendor)).changes).toMatchObject([
    { action: 'reveal', actor: 'disburser' },
    { action: 'post', bankChanged: true },
  ]);
  expect(await outcomeOf(write('/vendors/ACME/reveal'))).toBe('422 nothing_sealed');
});

test('what is owed shows its dates, and leaves the list when it is paid outside', async () => {
  await addTables(site.context, { 'payment-settings': [{ member: '01', interestPolicy: 'HAWAII' }] });
  const vendor = await site.newVendor();
  const { id } = await site.owe(vendor, '100.00', { discountPercent: '1', discountBy: '2026-12-05' });
  const owed = `/payments/-/owed?vendor=${vendor}`;
  expect((await read(owed)).items).toMatchObject([
    { documentId: id, dueOn: '2026-12-01', discount: '1.00', discountBy: '2026-12-05', interestFrom: '2027-01-16' },
  ]);
  for (const sort of ['interest', '-discount', 'amount', 'number'])
    expect((await amountsAt(`/payments/-/owed?limit=1&sort=${sort}`)).sort()).toEqual(['100.00', '7.00']);
  expect(await amountsAt('/payments/-/owed?held=true')).toEqual(['7.00']);
  await site.owe(await site.newVendor({ parent: await site.newVendor({ hold: 'Tax levy' }) }), '8.00');
  expect((await read('/payments/-/owed?held=true')).items.map(({ hold }) => hold)).toEqual([
    'Damaged',
    'Its vendor is on hold: Tax levy',
  ]);

  const wire = { bank: 'MAIN', date: site.today(), reference: 'W-77', amount: '99.00' };
  const outside = `/payments/-/owed/${id}/outside`;
  expect(await outcomeOf(write(outside, { ...wire, amount: '98.00' }))).toBe('422 amount_differs');
  const made = await succeeded(write(outside, wire, 'wire'));
  expect(await succeeded(write(outside, wire, 'wire'))).toEqual(made);
  expect(made.payments).toMatchObject([{ method: 'outside', amount: '99.00' }]);
  expect([await amountsAt(owed), await amountsAt('/payments?number=w-77')]).toEqual([[], ['99.00']]);
});

test('a void holds its vouchers unless it is to be reissued, and checks go stale all together or not at all', async () => {
  const vendor = await site.newVendor({ interestExempt: true });
  for (const amount of ['40.00', '30.00', '20.00', '10.00']) await site.owe(vendor, amount, { enclosure: 'A form' });
  const [reissued, stopped, ...uncashed] = await site.pay();
  await succeeded(write(`/payments/${reissued.id}/void`, { ...WHY, reissue: true }));
  expect(await succeeded(write(`/payments/${stopped.id}/void`, WHY))).toMatchObject({ status: 'voided', ...WHY });
  expect(await amountsAt(`/payments/-/owed?vendor=${vendor}&held=true`)).toEqual(['30.00']);

  const stale = `/payments?vendor=${vendor}&stale=true&sort=amount`;
  await site.goTo('2027-05-30');
  expect(await amountsAt(stale)).toEqual([]);
  expect(await outcomeOf(write(`/payments/${uncashed[0].id}/stale-date`))).toBe('422 not_stale');
  await site.goTo('2027-05-31');
  const ids = uncashed.map(({ id }) => id);
  expect(await outcomeOf(write('/payments/-/stale-date', { ids: [...ids, stopped.id] }))).toBe('409 wrong_status');
  expect(await amountsAt(stale)).toEqual(['10.00', '20.00']);
  for (const _try of [1, 2])
    expect(await succeeded(write('/payments/-/stale-date', { ids }, 'k'))).toEqual({ count: 2 });
  expect(await amountsAt(`/payments?vendor=${vendor}&status=stale&sort=amount`)).toEqual(['10.00', '20.00']);
});

test('permission is checked before anything is looked up, and bad input is named', async () => {
  for (const path of ['/payments/x', `${RUNS}/x`, `${RUNS}/x/payments`, `${RUNS}/x/left-out`])
    expect([await outcomeOf(site.as('clerk').get(path)), await outcomeOf(site.as('auditor').get(path))]).toEqual([
      '403 not_permitted',
      '404 not_found',
    ]);
  for (const path of ['/payments', RUNS, '/payments/-/owed'])
    expect(await outcomeOf(site.as('coast-accountant').get(path))).toBe('403 not_permitted');
  expect([
    await outcomeOf(site.as('clerk').get('/vendors/NOBODY')),
    await outcomeOf(site.as('auditor').get('/payments?method=barter')),
    await outcomeOf(write('/payments/-/stale-date', { ids: 'all' })),
  ]).toEqual(['404 not_found', '422 invalid', '422 invalid']);
});
