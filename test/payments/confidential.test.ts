import { expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { readDossier } from '../../activities/engine/documents/read-document.ts';
import { searchDocuments } from '../../db/engine/documents/search.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { openPayables } from '../support/payments.ts';
import { forSuite } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

const office = forSuite(async () => {
  const opened = await openPayables('2026-10-15');
  await addTables(opened.context, {
    'payment-settings': [{ member: '01', interestPolicy: 'HAWAII' }],
    vendors: [{ code: 'SECRET', name: 'Whistle Law' }],
  });
  await changeRow(opened.context, 'objects', '7210', { confidential: true });
  return opened;
});

const secretInvoice = (invoiceNumber, more = {}) =>
  office.owe(['90000.00'], { vendor: 'SECRET', invoiceNumber, confidential: true, ...more });

/** A reader in the department that it charges, who is not on its route. */
async function expectHidden({ id }) {
  const reader = await activeUser(office.context, 'chem-clerk');
  const { entries } = await office.read(id);

  expect(await refusalCodes(readDossier(office.context, reader, id))).toEqual(['not_permitted']);
  expect((await searchDocuments(office.context.db, reader, { q: 'Whistle' }, { limit: 10 })).items).toEqual([]);
  expect(entries.map(({ kind }) => kind)).toContain('actual');
  expect(JSON.stringify(entries)).not.toMatch(/Whistle|CASE-/);
}

test('the interest voucher of a confidential voucher is confidential, even if only its object code made it so', async () => {
  const late = { vendor: 'SECRET', invoiceDate: '2026-07-01' };
  await secretInvoice('CASE-1', late);
  await office.owe([line('CHEM-GIFTS', '90000.00', '7210')], { ...late, invoiceNumber: 'CASE-2' });
  await office.pay();
  const raised = await office.sql`select id from documents where type = 'interest-voucher'`;

  expect(raised).toHaveLength(2);
  for (const interest of raised) await expectHidden(await office.approveAndPost(interest));
});

test('so is a credit memo that reduces it', async () => {
  await secretInvoice('CASE-3');

  await expectHidden(await office.credit('10.00', { vendor: 'SECRET', invoiceNumber: 'case 3' }));
});

test('and its reversal, after its object code has stopped being confidential', async () => {
  await changeRow(office.context, 'objects', '7010', { confidential: true });
  const { number } = await secretInvoice('CASE-4', { confidential: false });
  await changeRow(office.context, 'objects', '7010', { confidential: false });

  await expectHidden(
    await office.spend({ type: 'voucher-reversal', voucher: number, description: 'Entered in error' }),
  );
});

test('a voucher that repeats it is warned, and names neither it nor its payee', async () => {
  await secretInvoice('CASE-5');
  const repeat = await office.submit(
    voucher([line('PHYS-OPS', '5.00')], { vendor: 'SECRET', invoiceNumber: 'CASE-5', invoiceDate: '2026-10-15' }),
  );

  expect(repeat.warnings).toMatchObject([
    { code: 'possible_duplicate', message: 'It may have been entered before, on a confidential document.' },
  ]);
  expect(repeat.links).toEqual([]);
  await office.take('cancel', repeat.id);
});
