import { beforeAll, describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import {
  advancePaymentRun,
  releasePaymentRun,
  startPaymentRun,
} from '../../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { unseal } from '../../activities/engine/access/vault.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { readDossier } from '../../activities/engine/documents/read-document.ts';
import { findPaymentRun } from '../../db/capabilities/payables/payments/runs.ts';
import { referencesOfPacket, summarize } from '../../domain/engine/audit/summarize.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { documentTypeNamed } from '../../domain/engine/vocabulary.ts';
import { textIn } from '../sealing/support.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { addBank, item, purchaseOrder, VENDOR_BANK, vendorChange } from '../support/payments.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { draft, line, reread, submit, voucher } from '../support/vouchers.ts';
import { fieldsOf, postedOn, wordsOf } from './support.ts';

const site = useSite();
const posted = postedOn(site);

let [clerk, disburser, admin] = [] as Awaited<ReturnType<typeof signedIn>>[];
let today: string;
beforeAll(async () => {
  await addBank(site.context);
  [clerk, disburser, admin] = await Promise.all(['clerk', 'disburser', 'admin'].map((user) => signedIn(site, user)));
  ({ today } = await lookupsOf(site.context));
});

const pageOf = async ({ id }, visitor = clerk) => wordsOf(await visitor.get(`/documents/${id}`));

async function packetWordsOf({ id }): Promise<string> {
  const document = await readDossier(site.context, await activeUser(site.context, 'auditor'), id);
  const exported = { institution: 'Lakeside', exportedBy: 'auditor', exportedAt: document.createdAt };
  const data = { ...document, ...exported, document, linkedDocuments: document.links };
  const type = documentTypeNamed(CATALOG, document.type);
  return JSON.stringify(summarize(type, data, [], await lookupsOf(site.context, referencesOfPacket(type, data))));
}

describe('the generated form', () => {
  test('is not offered for a generated type, and has no lines where its type has none', async () => {
    const offered = wordsOf(await clerk.get('/documents/new'));
    expect([offered.includes('Credit memo'), offered.includes('Interest voucher')]).toEqual([true, false]);
    expect((await clerk.get('/documents/new/interest-voucher')).statusCode).toBe(403);
    for (const type of ['vendor-change', 'voucher-reversal'])
      expect(wordsOf(await clerk.get(`/documents/new/${type}`))).not.toContain('Add a line');
  });

  test('extends and totals the priced lines that can be read', async () => {
    const typed = {
      'lines.0.quantity': '3',
      'lines.0.price': '1,000.25',
      'lines.1.price': '5',
      'lines.2.quantity': 'x',
      'lines.2.price': '9',
    };
    expect(wordsOf(await clerk.post('/documents/new/requisition/preview', typed)).trim()).toBe(
      '3,005.75 3,000.75 5.00 –',
    );
    expect(await packetWordsOf(await draft(site, purchaseOrder([item('2.50', { quantity: '3' })])))).toMatch(
      /"3.00".*"2.50".*"7.50"/,
    );
  });

  test('gives an ordinary voucher only its total, and lists nothing that was left blank', async () => {
    expect(wordsOf(await clerk.post('/documents/new/voucher/preview', { 'lines.0.amount': '12' })).trim()).toBe(
      '12.00',
    );
    const saved = await draft(site);
    for (const words of [await pageOf(saved), await packetWordsOf(saved)])
      expect(words).not.toMatch(/Priority|Confidential|Order line/);
  });
});

describe('a secret', () => {
  const numberIn = async (document) =>
    unseal(site.context, 'bank-account', (await reread(site, document)).body.accountNumber);

  test('survives a refused form unseen, and is kept until another is typed', async () => {
    const typed = { ...vendorChange(VENDOR_BANK), vendor: 'ACME', description: '' };
    const refused = await clerk.post('/documents/new/vendor-change', typed);
    expect([refused.statusCode, fieldsOf(refused).accountNumber]).toEqual([422, '••••1234']);
    expect(refused.body).not.toContain(VENDOR_BANK.accountNumber);
    const resent = (page, more) => ({ ...fieldsOf(page), accountType: 'checking', ...more });
    const saved = await clerk.post('/documents/new/vendor-change', resent(refused, { description: 'Called' }));
    const path = String(saved.headers.location);
    const document = { id: path.split('/').at(-1) };

    await clerk.post(`${path}/edit`, resent(await clerk.get(`${path}/edit`), { description: 'Called twice' }));
    expect(await numberIn(document)).toBe(VENDOR_BANK.accountNumber);
    const mistyped = await clerk.post(`${path}/edit`, resent(await clerk.get(`${path}/edit`), { accountNumber: '77' }));
    expect([mistyped.statusCode, fieldsOf(mistyped).accountNumber]).toEqual([422, '77']);
    await clerk.post(`${path}/edit`, resent(mistyped, { accountNumber: '7770009876' }));
    expect(await numberIn(document)).toBe('7770009876');

    const [page, packet] = [(await clerk.get(path)).body, await packetWordsOf(document)];
    expect(wordsOf({ body: page })).toContain('Account number: ••••1234 to ••••9876');
    expect(packet).toContain('Account number: from ••••1234 to ••••9876');
    for (const text of [page, packet]) expect(text).not.toMatch(/7770009876|••••\d+:/);
  });

  test('is revealed only with its own permission, and the history says so', async () => {
    const document = await draft(site, vendorChange({ vendor: 'ACME', taxId: '12-3456789', ...VENDOR_BANK }));
    const path = `/documents/${document.id}/reveal`;
    expect(await pageOf(document)).not.toContain('Reveal the numbers');
    expect((await clerk.post(path)).statusCode).toBe(403);
    expect(await pageOf(document, disburser)).toContain('Reveal the numbers');
    expect(wordsOf(await disburser.post(path))).toMatch(/123456789 .* 5550001234/);
    const after = await pageOf(document, disburser);
    expect(after).toContain('Dilys Bergman revealed the tax id and account number');
    expect(after).not.toContain('5550001234');
  });

  test('that is edited through the API is not in the clear in its workflow’s history', async () => {
    const document = await submit(site, vendorChange({ vendor: 'ACME', ...VENDOR_BANK }));
    const edited = vendorChange({ vendor: 'ACME', ...VENDOR_BANK, accountNumber: '8880004321', taxId: '987654321' });
    await succeeded(site.as('clerk').put(`/documents/${document.id}`, { ...edited, version: document.version }));
    const history = await site.dispatcher.client.workflow.getHandle(document.id).fetchHistory();
    expect(textIn(history)).toContain('edit by clerk');
    expect(textIn(history)).not.toMatch(/8880004321|987654321|5550001234/);
  });

  test('of a reference table is masked on its page, form and download, and outlives an edit', async () => {
    const row = '/tables/banks/rows/MAIN';
    await admin.post(`${row}/edit`, { ...fieldsOf(await admin.get(`${row}/edit`)), accountNumber: '9900117788' });
    const form = await admin.get(`${row}/edit`);
    expect((await admin.post(`${row}/edit`, { ...fieldsOf(form), name: 'Shore Bank' })).statusCode).toBe(303);
    const [{ account_number }] = await site.sql`select account_number from banks where name = 'Shore Bank'`;
    expect(unseal(site.context, 'bank-account', account_number)).toBe('9900117788');
    for (const text of [wordsOf(await admin.get(row)), (await admin.get('/tables/banks?format=csv')).body]) {
      expect(text).toContain('••••7788');
      expect(text).not.toMatch(/99001177|••••\d+:/);
    }
  });
});

test('a vendor change shows no amount, and what it changes from even after later changes', async () => {
  await addTables(site.context, { vendors: [{ code: 'MOVER', name: 'Mover', address: '1 Old Road' }] });
  const sent = await draft(site, vendorChange({ vendor: 'MOVER', address: '2 New Road', email: 'a@example.org' }));
  const changes = 'Address 1 Old Road 2 New Road E-mail Nothing a@example.org';
  expect(await pageOf(sent)).toContain(changes);
  await posted(sent);
  await changeRow(site.context, 'vendors', 'MOVER', { address: '3 Last Road' });
  const words = await pageOf(sent);
  expect([words.includes(changes), words.includes('Total')]).toEqual([true, false]);
  expect(words).toContain('Countersign put it into effect');
});

describe('a posted voucher', () => {
  const statusOf = async ({ id }) => (await succeeded(site.as('clerk').get(`/documents/${id}`))).payables;

  test('is held by its preparer and released only by payables', async () => {
    const owed = await posted(voucher([line('CHEM-OPS', '40.00')]));
    const path = `/documents/${owed.id}`;
    expect(await pageOf(owed)).toMatch(
      /Outstanding Supplies Line 1 · Due Feb 14, 2025 40.00 Hold the payment Reverse it/,
    );
    expect((await disburser.get(path)).body).toContain(`/payments/-/owed/${owed.id}/outside`);
    expect((await clerk.post(`${path}/hold`, { reason: '' })).statusCode).toBe(422);
    await clerk.post(`${path}/hold`, { reason: 'Disputed' });
    expect(await pageOf(owed)).toMatch(/Its payment is on hold: Disputed.*Clara Reyes put its payment on hold/);
    expect(await outcomeOf(site.as('clerk').post(`${path}/release-hold`))).toBe('403 not_permitted');
    await disburser.post(`${path}/release-hold`);
    expect(await statusOf(owed)).toMatchObject([{ status: 'outstanding', hold: null, dueOn: '2025-02-14' }]);
    expect(await outcomeOf(site.as('chem-clerk').post(`${path}/hold`, { reason: 'Mine' }))).toBe('403 not_permitted');
    const held = await succeeded(site.as('disburser').post(`${path}/hold`, { reason: 'Audit' }));
    expect(held.payables).toMatchObject([{ hold: 'Audit' }]);
    expect(await outcomeOf(site.as('phys-head').get(path))).toBe('403 not_permitted');
  });

  test('lists every payment that took it, and links them only for those who see payments', async () => {
    const { context } = site;
    const [payer, treasurer] = await Promise.all(['disburser', 'treasurer'].map((user) => activeUser(context, user)));
    async function payAll() {
      const id = await startPaymentRun(context, payer, { bank: 'MAIN', payOn: today, through: '2199-01-01' });
      await advancePaymentRun(context, id);
      await releasePaymentRun(context, treasurer, id, { version: (await findPaymentRun(context.db, id))?.version });
      await advancePaymentRun(context, id);
    }
    const owed = await posted(voucher([line('CHEM-OPS', '60.00')]));
    await payAll();
    const [first] = (await statusOf(owed))[0].payments;
    await voidPayment(context, payer, first.id, { reason: 'Lost', reissue: true });
    await payAll();
    expect(await statusOf(owed)).toMatchObject([
      { status: 'paid', payments: [{ status: 'voided' }, { status: 'issued' }] },
    ]);
    const words = await pageOf(owed);
    expect(words).toMatch(/paid 60.00 by check 1001 .* voided check 1001, so it is owed again .* by check 1002/);
    expect(words).not.toMatch(/Reverse it|Hold the payment/);
    const links = async (visitor) =>
      (await visitor.get(`/documents/${owed.id}`)).body.includes(`/payments/${first.id}`);
    expect([await links(disburser), await links(clerk)]).toEqual([true, false]);
  });
});

test('approvers are told when a voucher will cost interest, or already does', async () => {
  await addTables(site.context, { 'payment-settings': [{ member: '01', interestPolicy: 'TEXAS' }] });
  const dated = (days) => submit(site, voucher(undefined, { invoiceDate: addDays(today, days) }));
  const [soon, late] = [await dated(-28), await dated(-60)];
  const head = await signedIn(site, 'chem-head');
  expect(soon.interestFrom).toBe(addDays(today, 3));
  expect(wordsOf(await head.get('/inbox'))).toMatch(/Interest in 3 days.*Costs interest/);
  expect(await pageOf(soon, head)).toContain('in 3 days, unless it is paid first');
  expect(await pageOf(late, head)).toContain('It has cost late-payment interest since');
});
