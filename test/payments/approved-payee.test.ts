import { describe, expect, test } from 'vitest';
import { confirmPayee, readPayeeStanding } from '../../activities/capabilities/payables/confirm-payee.ts';
import { voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import { payOutside } from '../../activities/capabilities/payables/payments/pay-outside.ts';
import { findPayments } from '../../activities/capabilities/payables/payments/read-payments.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { runReport } from '../../activities/engine/reports/run-report.ts';
import { postDocument } from '../../activities/engine/routing/post-document.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { openPayables, VENDOR_BANK, vendorChange } from '../support/payments.ts';
import { expectSoundBooks, forSuite, forTest } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

const office = forSuite(() => openPayables('2026-09-14'));
const actorOf = (user) => activeUser(office.context, user);
const standingOf = async ({ id }) => readPayeeStanding(office.context, await office.read(id));

async function confirm(user, document, more = {}) {
  const digest = (await standingOf(document)).change?.digest ?? 'none';
  return confirmPayee(office.context, await actorOf(user), document.id, { digest, ...more });
}

/** What a run does with one voucher: the payee that it pays, or why it leaves it out. */
async function fateOf({ id }, books = office) {
  const run = await books.build();
  const { payments, omissions } = run.status === 'ready' ? await books.release(run) : run;
  const paid = payments.find(({ lines }) => lines.some(({ documentId }) => documentId === id));
  return paid ? `${paid.payee.name}, ${paid.payee.address}` : omissions.find((one) => one.document_id === id).cause;
}

async function firstRowOf(name, vendor) {
  const report = reportNamed(office.context.catalog, name);
  const { rows } = await runReport(office.context, await actorOf('auditor'), report, { vendor });
  for await (const { cells } of rows) return cells;
}

async function owedToNew(fields = {}) {
  const vendor = await office.newVendor({ name: 'Real', address: '1 Real Road', ...fields });
  return { vendor, owed: await office.owe(['100.00'], { vendor }) };
}

describe('a payee that changes after approval is left out', () => {
  test.each([
    ['its name', (vendor) => changeRow(office.context, 'vendors', vendor, { name: 'Thief' })],
    ['its address', (vendor) => changeRow(office.context, 'vendors', vendor, { address: '9 Thief Road' })],
    ['its bank, by an approved vendor change', (vendor) => office.spend(vendorChange({ vendor, ...VENDOR_BANK }))],
    ['an alternate payee', (vendor) => office.spend(vendorChange({ vendor, payee: 'ZURICH' }))],
    [
      'a main vendor that has a bank',
      async (vendor) => {
        const parent = await office.newVendor();
        await office.spend(vendorChange({ vendor: parent, ...VENDOR_BANK }));
        await changeRow(office.context, 'vendors', vendor, { parent });
      },
    ],
  ])('%s', async (_what, change) => {
    const { vendor, owed } = await owedToNew();
    await change(vendor);

    expect(await fateOf(owed)).toBe('payee');
  });

  test('and so is a wire, and one that changed while the voucher was routing', async () => {
    const vendor = await office.newVendor();
    const routing = await office.submit(voucher([line('CHEM-GIFTS', '100.00')], { vendor }));
    await changeRow(office.context, 'vendors', vendor, { address: '9 Thief Road' });
    const owed = await office.approveAndPost(routing);
    const wire = { bank: 'MAIN', date: office.today(), reference: 'W-1', amount: '100.00' };

    expect(await fateOf(owed)).toBe('payee');
    expect(await refusalCodes(payOutside(office.context, office.disburser, owed.id, wire))).toEqual(['payable_busy']);
  });

  test('but not for a change that decides nothing, or one that was put back', async () => {
    const { vendor, owed } = await owedToNew();
    await changeRow(office.context, 'vendors', vendor, { address: '9 Thief Road', netDays: 5 });
    await changeRow(office.context, 'vendors', vendor, { address: '1 Real Road' });

    expect(await fateOf(owed)).toBe('Real, 1 Real Road');
  });

  test('a check whose address changes after its run is built is not issued', async () => {
    const { vendor, owed } = await owedToNew();
    const run = await office.build();
    await changeRow(office.context, 'vendors', vendor, { address: '9 Thief Road' });

    expect((await office.release(run)).omissions).toContainEqual(
      expect.objectContaining({ document_id: owed.id, cause: 'vendor' }),
    );
    expect(await office.statusesOf(owed)).toEqual(['outstanding']);
  });

  test.each([
    ['vendor', (books) => books.sql`update payables set vendor = 'ZURICH'`],
    ['amount', (books) => books.sql`update payables set amount = 900`],
  ])('a payable whose %s was altered in the database is refused', async (_what, alter) => {
    const books = await forTest(openPayables('2026-09-14'));
    const owed = await books.owe(['100.00']);
    await alter(books);

    expect(await fateOf(owed, books)).toBe('altered');
  });
});

describe('confirming it', () => {
  test('takes a second person, who sees before and after, and then it is paid there', async () => {
    const { vendor, owed } = await owedToNew();
    await changeRow(office.context, 'vendors', vendor, { address: '2 New Road' });

    expect((await standingOf(owed)).change).toMatchObject({
      changes: [{ label: 'Address', from: '1 Real Road', to: '2 New Road' }],
      by: [{ user: 'admin' }],
    });
    expect(await refusalCodes(confirm('disburser', owed))).toEqual(['not_permitted']);
    expect(await confirm('treasurer', owed)).toBe(1);
    expect(await refusalCodes(confirm('treasurer', owed))).toEqual(['nothing_to_confirm']);
    expect(await fateOf(owed)).toBe('Real, 2 New Road');
  });

  test('is not for whoever changed it or is paid by it, whatever their roles', async () => {
    await addTables(office.context, {
      roles: ['admin', 'keyer', 'clerk'].map((user) => ({ user, role: 'treasurer' })),
    });
    const { vendor, owed } = await owedToNew();
    await office.spend(vendorChange({ vendor, payee: await office.newVendor({ user: 'keyer' }) }));
    await changeRow(office.context, 'vendors', vendor, { name: 'Renamed' });

    for (const user of ['admin', 'keyer'])
      expect(await refusalCodes(confirm(user, owed))).toEqual(['separation_of_duties']);
    expect(await confirm('payables', owed)).toBe(1);
  });

  test('nor for whoever prepared the voucher', async () => {
    const { vendor, owed } = await owedToNew();
    await changeRow(office.context, 'vendors', vendor, { name: 'Renamed' });

    expect(await refusalCodes(confirm('clerk', owed))).toEqual(['separation_of_duties']);
  });

  test('holds only for the change that was seen', async () => {
    const { vendor, owed } = await owedToNew();
    await changeRow(office.context, 'vendors', vendor, { address: '2 New Road' });
    const { digest } = (await standingOf(owed)).change;
    await changeRow(office.context, 'vendors', vendor, { address: '9 Thief Road' });

    expect(await refusalCodes(confirm('treasurer', owed, { digest }))).toEqual(['stale_version']);
    await confirm('treasurer', owed);
    await changeRow(office.context, 'vendors', vendor, { address: '10 Thief Road' });
    expect(await fateOf(owed)).toBe('payee');
  });

  test('can cover the vendor’s other vouchers that were approved with the same payee', async () => {
    const { vendor, owed } = await owedToNew();
    const alike = await office.owe(['5.00'], { vendor });
    await changeRow(office.context, 'vendors', vendor, { address: '2 Middle Road' });
    const unlike = await office.owe(['6.00'], { vendor });
    await changeRow(office.context, 'vendors', vendor, { address: '3 New Road' });

    expect(await confirm('treasurer', owed, { others: true })).toBe(2);
    expect((await standingOf(alike)).change).toBeNull();
    expect(await fateOf(unlike)).toBe('payee');
  });
});

test('whoever confirms is told whose account a new main vendor brings, and its 1099 is not lost', async () => {
  const { vendor, owed } = await owedToNew({ gets1099: true });
  const parent = await office.newVendor({ name: 'Holding' });
  await office.spend(vendorChange({ vendor: parent, ...VENDOR_BANK }));
  await changeRow(office.context, 'vendors', vendor, { parent });
  await changeRow(office.context, 'objects', '7010', { form1099: 'services' });

  expect((await standingOf(owed)).change.changes.at(-1).to).toBe(`Holding (${parent})`);
  await confirm('treasurer', owed);
  await fateOf(owed);
  expect(await firstRowOf('form-1099', vendor)).toMatchObject({
    vendor: 'Holding',
    amount: '100.00',
    issuedTo: 'Real',
  });
  expect((await findPayments(office.context, office.disburser, { vendor }, { limit: 1 })).items[0].flags).toContain(
    'changed',
  );
});

test('a payment that was voided is flagged when it is made again', async () => {
  const { vendor, owed } = await owedToNew();
  const latest = async () => (await findPayments(office.context, office.disburser, { vendor }, { limit: 1 })).items[0];
  await fateOf(owed);
  const first = await latest();
  await voidPayment(office.context, office.disburser, first.id, { reason: 'Lost', reissue: true });
  await fateOf(owed);

  expect(first.flags).not.toContain('reissue');
  expect((await latest()).flags).toContain('reissue');
});

test('the registers and the 1099 show the payee as it was issued', async () => {
  await changeRow(office.context, 'objects', '7010', { form1099: 'services' });
  const { vendor, owed } = await owedToNew({ gets1099: true });
  await fateOf(owed);
  await changeRow(office.context, 'vendors', vendor, { name: 'Later', address: '5 Later Road' });

  expect(await firstRowOf('vouchers-paid', vendor)).toMatchObject({ vendor: 'Real', issuedTo: 'Real, 1 Real Road' });
  expect(await firstRowOf('form-1099', vendor)).toMatchObject({
    vendor: 'Real',
    address: '1 Real Road',
    problem: 'No tax id. Now on file as Later, 5 Later Road',
  });
  const { items } = await findPayments(office.context, office.disburser, { vendor }, { limit: 1 });
  expect(items).toMatchObject([{ vendorName: 'Real' }]);
});

describe('whoever is paid', () => {
  const askedAbout = async (vendor) =>
    (await office.submit(voucher([line('CHEM-GIFTS', '9.00')], { vendor }))).waitingOn;

  test('is never asked, even when the vendor no longer says who they are', async () => {
    const vendor = await office.newVendor({ user: 'chem-head' });
    await changeRow(office.context, 'vendors', vendor, { user: null });

    expect(await askedAbout(vendor)).toEqual(['chem-deputy']);
  });

  test('nor when they are behind its employee, or its alternate payee', async () => {
    await addTables(office.context, { employees: [{ code: 'E1', name: 'Dev Patel' }] });
    const own = await office.newVendor({ employee: 'E1' });
    await changeRow(office.context, 'employees', 'E1', { user: 'chem-deputy' });
    await changeRow(office.context, 'vendors', own, { employee: null });
    const factored = await office.newVendor();
    await office.spend(vendorChange({ vendor: factored, payee: 'NOVAK' }));

    expect(await askedAbout(own)).toEqual(['chem-head']);
    expect(await askedAbout(factored)).toEqual(['chem-deputy']);
  });

  test('stops it posting, if they are found out only after they approved', async () => {
    await addTables(office.context, { employees: [{ code: 'E2', name: 'Pat Murphy' }] });
    const vendor = await office.newVendor({ employee: 'E2' });
    const { id } = await office.submit(voucher([line('CHEM-GIFTS', '9.00')], { vendor }));
    while ((await office.read(id)).waitingOn.length > 0) await office.take('approve', id);
    await changeRow(office.context, 'employees', 'E2', { user: 'payables' });
    await postDocument(office.context, id);

    expect(await office.read(id)).toMatchObject({
      status: 'routing',
      postingProblems: [{ code: 'separation_of_duties' }],
    });
  });

  test('records no outside payment to themselves, and releases no run that pays them', async () => {
    const books = await forTest(openPayables('2026-09-14'));
    const [own, treasurers] = [await books.newVendor({ user: 'disburser' }), await books.newVendor()];
    const owed = await books.owe(['100.00'], { vendor: own });
    await books.owe(['100.00'], { vendor: treasurers });
    await changeRow(books.context, 'vendors', own, { user: null });
    const wire = { bank: 'MAIN', date: books.today(), reference: 'W-1', amount: '100.00' };
    expect(await refusalCodes(payOutside(books.context, books.disburser, owed.id, wire))).toEqual([
      'separation_of_duties',
    ]);

    const run = await books.build();
    await changeRow(books.context, 'vendors', treasurers, { user: 'treasurer' });
    expect(await refusalCodes(books.release(run))).toEqual(['separation_of_duties']);
  });
});

test('the books are sound after all of that', () => expectSoundBooks(office));
