import { describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { unseal } from '../../activities/engine/access/vault.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { readDossier } from '../../activities/engine/documents/read-document.ts';
import { searchDocuments } from '../../db/engine/documents/search.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables } from '../support/fixture.ts';
import { openPayables, VENDOR_BANK, vendorChange } from '../support/payments.ts';
import { forSuite } from '../support/site.ts';
import { line } from '../support/vouchers.ts';

const office = forSuite(() => openPayables('2026-10-15'));
const userNamed = (user) => activeUser(office.context, user);
const NEW = { name: 'Harbor Optics', address: '4 Quay Street' };

describe('a vendor change', () => {
  test('makes the vendor only once a second person approves, and stores its numbers nowhere in the clear', async () => {
    const sent = await office.submit(vendorChange({ ...NEW, taxId: '98-7654321', gets1099: 'yes', ...VENDOR_BANK }));
    const stored = () =>
      office.sql`select * from vendors join vendor_details on vendor = code where name = ${NEW.name}`;
    expect([sent.waitingOn, await stored()]).toEqual([['payables'], []]);
    await office.approveAndPost(sent);
    const [{ code, gets_1099, tax_id, bank }] = await stored();
    expect([code, gets_1099, tax_id.slice(0, 8), unseal(office.context, 'bank-account', bank.accountNumber)]).toEqual([
      'V00001',
      true,
      '••••4321',
      '5550001234',
    ]);
    for (const { tablename } of await office.sql`select tablename from pg_tables where schemaname = 'public'`)
      expect(
        await office.sql`select 1 from ${office.sql(tablename)} as row where row::text ~ '98-?7654321|5550001234|9900112233'`,
        tablename,
      ).toHaveLength(0);
  });

  test('warns of a vendor with a like name, or the same address, tax id or account', async () => {
    const warningsOf = async (header) =>
      (await office.submit(vendorChange(header))).warnings.map(({ message }) => message);
    expect(
      await warningsOf({
        name: 'The Harbor Optics Co.',
        address: '4 quay street.',
        taxId: '987654321',
        ...VENDOR_BANK,
      }),
    ).toEqual(
      ['the same tax id', 'the same bank account', 'a similar name', 'the same address'].map(
        (what) => `Harbor Optics (V00001) has ${what}.`,
      ),
    );
    expect(await warningsOf({ ...NEW, address: '9 Hill Road', parent: 'V00001' })).toEqual([]);
    expect(await warningsOf({ vendor: 'V00001', ...VENDOR_BANK, accountNumber: '11112222' })).toEqual([
      'This replaces the bank account ••••1234.',
    ]);
  });

  test.each([
    [{ ...NEW, ...VENDOR_BANK, routingNumber: '123456789' }, ['invalid']],
    [{ ...NEW, taxId: '12345' }, ['invalid']],
    [{ ...NEW, taxId: `••••4321:${'A'.repeat(50)}` }, ['invalid']],
    [{ ...NEW, routingNumber: '123456780' }, ['required', 'required']],
    [{ ...NEW, gets1099: 'yes' }, ['required']],
    [{ ...NEW, discountPercent: '2' }, ['required']],
    [{ vendor: 'ACME' }, ['no_change']],
  ])('%j is refused', async (header, codes) => {
    const refusals = await refusalCodes(office.submit(vendorChange(header)));
    expect(refusals.filter((code) => code !== 'possible_duplicate')).toEqual(codes);
  });

  test('cannot be approved by the person whom it would pay', async () => {
    expect((await office.submit(vendorChange({ ...NEW, user: 'payables' }))).waitingOn).toEqual([]);
  });

  test('is refused by a process with another key', async () => {
    const stranger = { ...office.context, key: Buffer.alloc(32, 1) };
    expect(
      await refusalCodes(createDraft(stranger, office.clerk, vendorChange({ ...NEW, taxId: '111223333' }))),
    ).toEqual(['wrong_key']);
  });
});

test.each([
  ['its flag', '7010', { confidential: true }],
  ['its object code', '7340', {}],
])(
  'a voucher that is confidential by %s is seen only by its route and by payables, and the ledger names nobody',
  async (_, object, header) => {
    const vendor = await office.newVendor({ name: 'A Patient' });
    const { id, entries } = await office.owe([{ ...line('CHEM-GIFTS', '50.00', object), description: 'Treatment' }], {
      vendor,
      description: 'Treatment',
      ...header,
    });
    const sees = async (user) => {
      const actor = await userNamed(user);
      const { items } = await searchDocuments(office.context.db, actor, { vendor }, { limit: 5 });
      expect(await refusalCodes(readDossier(office.context, actor, id))).toEqual(
        items.length > 0 ? [] : ['not_permitted'],
      );
      return items.length > 0;
    };
    expect(
      await Promise.all(['clerk', 'chem-head', 'disburser', 'auditor', 'chem-clerk', 'manager'].map(sees)),
    ).toEqual([true, true, true, true, false, false]);
    expect(JSON.stringify(entries)).not.toMatch(/Patient|Treatment/);
  },
);

test('an employee who is a payee never approves a payment to themselves', async () => {
  await addTables(office.context, { employees: [{ code: 'E1', name: 'Dev Patel', user: 'chem-deputy' }] });
  const { barred } = await office.owe(['5.00'], { vendor: await office.newVendor({ employee: 'E1' }) });
  expect(barred).toEqual(['clerk', 'chem-deputy']);
});
