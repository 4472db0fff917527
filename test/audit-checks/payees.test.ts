import { describe, expect, test } from 'vitest';
import { confirmPayee, readPayeeStanding } from '../../activities/capabilities/payables/confirm-payee.ts';
import { receiveOrder } from '../../activities/capabilities/purchasing/receive.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { saveRow } from '../../activities/engine/tables/edit-row.ts';
import { vendors } from '../../domain/capabilities/payees/vendors.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { transfersOn } from '../payroll/pct-support.ts';
import { addTables } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { item, openPayables, purchaseOrder, VENDOR_BANK, vendorChange } from '../support/payments.ts';
import { forSuite } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';
import { checkOn } from './support.ts';

const office = forSuite(() => openPayables('2025-11-03'));
const { take, draft } = transfersOn(office);

const edit = async (code: string, input: Record<string, unknown>, user = 'controller') =>
  saveRow(office.context, await activeUser(office.context, user), vendors, { existing: { code }, input });

async function confirm({ id }) {
  const { change } = await readPayeeStanding(office.context, await office.read(id));
  await confirmPayee(office.context, office.treasurer, id, { digest: change.digest, comment: 'Called them.' });
}

describe('one person who receives and vouchers', () => {
  const { reasons, reported } = checkOn(office, 'own-receipts');

  async function purchase(orderer: string, receiver: string) {
    const drafted = await draft(purchaseOrder([item('40.00', { quantity: '1' })]), orderer);
    const order = await office.approveAndPost(await take(orderer, drafted, 'submit'));
    const lines = [{ line: 1, quantity: '1' }];
    await receiveOrder(office.context, await activeUser(office.context, receiver), order.number, { lines });
    const billed = line('CHEM-OPS', '40.00');
    return { order, bill: await office.submit(voucher([{ ...billed, orderLine: 1 }], { order: order.number })) };
  }

  test('is found with the order, and with everyone who approved it', async () => {
    const { order, bill } = await purchase('clerk', 'clerk');
    expect(await reasons(bill)).toEqual([
      'Clara Reyes ordered the goods, recorded their receipt and prepared this voucher.',
    ]);
    const [{ others, people }] = await reported(bill);
    expect(others).toBe(order.number);
    expect(people).toContain(`Clara Reyes (clerk) prepared it and ${order.number}, received goods on ${order.number}`);
    expect(people).toContain(`Pat Murphy (payables) approved ${order.number}`);
  });

  test('is found if another ordered, and not if another received', async () => {
    expect(await reasons((await purchase('chem-clerk', 'clerk')).bill)).toEqual([
      'Clara Reyes recorded the receipt of the goods and prepared this voucher.',
    ]);
    expect(await reasons((await purchase('clerk', 'chem-clerk')).bill)).toEqual([]);
  });
});

describe('vendors that share details', () => {
  const { report } = checkOn(office, 'shared-details');

  test('an address is found if an employee shares it with a firm, but not with a location or a colleague', async () => {
    await addTables(office.context, {
      vendors: [
        { code: 'WEI', name: 'Chen Wei', user: 'chem-clerk', address: '4 Elm St.' },
        { code: 'ELM', name: 'Elm Consulting', address: '4 ELM ST' },
        { code: 'MILL', name: 'Mill', address: '1 Weir Lane' },
        { code: 'MILL-2', name: 'Mill shop', parent: 'MILL', address: '1 Weir Lane' },
        { code: 'LIND', name: 'Petra Lind', user: 'phys-head', address: 'Campus' },
        { code: 'ABE', name: 'Colin Abe', user: 'coast-accountant', address: 'Campus' },
      ],
    });
    expect(await report()).toMatchObject([
      {
        date: '2025-11-03',
        reason: 'One address is on file for Elm Consulting (ELM) and the employee Chen Wei (WEI).',
        people: 'Ada Minton (admin) entered the address of Elm Consulting (ELM) and Chen Wei (WEI)',
      },
    ]);
    expect(await report({ when: 'last-month' })).toEqual([]);
  });

  test('a bank account is found with the vendor changes that gave it', async () => {
    const give = (vendor: string) => office.spend(vendorChange({ vendor, ...VENDOR_BANK, accountNumber: '7770001' }));
    const [first, second] = [await give('MILL'), await give('LIND')];
    expect(await report()).toContainEqual(
      expect.objectContaining({
        reason: 'One bank account is on file for the employee Petra Lind (LIND) and Mill (MILL).',
        others: `${first.number} and ${second.number}`,
      }),
    );
  });
});

describe('a payee that changed', () => {
  const [bank, payee, confirmed] = ['bank-changes', 'payee-changes', 'confirmed-payees'].map((check) =>
    checkOn(office, check),
  );

  test('a vendor that is put under another is a change of bank', async () => {
    const vendor = await office.newVendor();
    await edit(vendor, { parent: await office.newVendor({ user: 'keyer' }) });
    const owed = await office.owe(['51.00'], { vendor });
    expect(await bank.reasons(owed)).toEqual([
      'It is about to be paid, and its payee’s main vendor was changed on Nov 3, 2025.',
    ]);
    expect((await bank.reported(owed))[0].people).toMatch(/^Connie Adler \(controller\) changed the main vendor; /);
  });

  test('a link to an employee is found, and so is the account that a file then gives', async () => {
    const vendor = await office.newVendor();
    await addTables(office.context, { employees: [{ code: 'E1', name: 'Eve Marsh' }] });
    await edit(vendor, { employee: 'E1' });
    const csv = 'employee,routing number,account number,type\nE1,123456780,8880001,checking';
    expect((await importFile(office, 'employee-banks', csv, { user: 'disburser' })).ok).toBe(true);
    const owed = await office.owe(['52.00'], { vendor });
    expect([await payee.reasons(owed), await bank.reasons(owed)]).toEqual([
      ['It is about to be paid, and its payee’s link to an employee was changed on Nov 3, 2025.'],
      ['It is about to be paid, and a file of employees’ banks gave its payee a bank account on Nov 3, 2025.'],
    ]);
    expect((await bank.reported(owed))[0].people).toContain('Dilys Bergman (disburser) imported the bank account');
  });

  test('a vendor change or an import is found, but not a main vendor’s address, nor a change after payment', async () => {
    const [moved, renamed, paid] = [await office.newVendor(), await office.newVendor(), await office.newVendor()];
    const earlier = await office.owe(['53.00'], { vendor: paid });
    await office.pay();
    await edit(paid, { address: '2 Later Road' });
    const change = await office.spend(vendorChange({ vendor: moved, address: '9 Hill Road' }));
    expect((await importFile(office, 'vendors', `code,name\n${renamed},Renamed`)).ok).toBe(true);

    const owe = (vendor: string) => office.owe(['54.00'], { vendor });
    expect(await payee.reported(await owe(moved))).toMatchObject([{ others: change.number }]);
    expect(await payee.reasons(await owe(renamed))).toEqual([expect.stringContaining('name was changed')]);
    expect(await payee.reasons(await owe(await office.newVendor({ parent: moved })))).toEqual([]);
    expect(await payee.reasons(earlier)).toEqual([]);
  });

  test('changed, confirmed, paid and changed back: everyone is named', async () => {
    const vendor = await office.newVendor({ name: 'Tidewater', address: '1 Quay' });
    const owed = await office.owe(['55.00'], { vendor });
    await edit(vendor, { name: 'C. Adler', address: '7 Home Close' });
    await confirm(owed);
    await office.pay();
    await office.goTo('2025-11-05');
    await edit(vendor, { name: 'Tidewater', address: '1 Quay' }, 'admin');

    expect([await payee.reasons(owed), await confirmed.reasons(owed)]).toEqual([
      [
        'It was paid by check on the day that its payee’s address and name were changed. Ada Minton changed it back on Nov 5, 2025.',
      ],
      [
        'Connie Adler changed its payee and address after it was submitted, and Tomas Ruiz confirmed that: “Called them.”',
      ],
    ]);
    expect((await payee.reported(owed))[0].people.split('; ')).toEqual([
      'Connie Adler (controller) changed the payee’s name, changed the payee’s address',
      'Ada Minton (admin) changed it back',
      'Clara Reyes (clerk) prepared it',
      'Dev Patel (chem-deputy) approved it',
      'Pat Murphy (payables) approved it',
      'Tomas Ruiz (treasurer) confirmed the payee of it, released the payment of it',
      'Dilys Bergman (disburser) started the run for it',
    ]);
  });

  test('an old change is found only if the voucher was already submitted', async () => {
    const vendor = await office.newVendor();
    const waiting = await office.owe(['56.00'], { vendor });
    await edit(vendor, { address: '3 New Road' });
    await office.goTo(addDays(office.today(), 31));
    const later = await office.owe(['57.00'], { vendor });
    expect([(await payee.reasons(waiting)).length, await payee.reasons(later)]).toEqual([1, []]);
    expect(await payee.reported(later, { payeeDays: '31' })).toHaveLength(1);
  });
});
