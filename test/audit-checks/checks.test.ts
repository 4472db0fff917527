import { beforeAll, describe, expect, test } from 'vitest';
import { holdPayable, releasePayable } from '../../activities/capabilities/payables/hold-payable.ts';
import { advancePaymentRun, releasePaymentRun } from '../../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { inTransaction } from '../../activities/engine/context.ts';
import { addRows } from '../../activities/engine/tables/save-rows.ts';
import { roleGrants } from '../../domain/engine/access/tables.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { addTransferFixture, move, transfer, transfersOn } from '../payroll/pct-support.ts';
import { bringIn } from '../support/assets.ts';
import { addPaths, addTables, changeRow, pathOf } from '../support/fixture.ts';
import { item, openPayables, purchaseOrder, VENDOR_BANK, vendorChange } from '../support/payments.ts';
import { forSuite } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';
import { checkOn } from './support.ts';

const office = forSuite(() => openPayables('2025-11-03'));
const { take, draft, pay, post, submit: submitTransfer } = transfersOn(office);

const bill = (vendor: string, amount: string, header: object = {}, account = 'CHEM-GIFTS', object = '7010') =>
  office.submit(voucher([line(account, amount, object)], { vendor, invoiceDate: '2025-08-01', ...header }));

describe('duplicate invoices', () => {
  const { reasons, reported, flags } = checkOn(office, 'duplicate-invoices');

  async function pair(first: string, second: string, daysApart: number, amount = '640.00') {
    const vendor = await office.newVendor();
    const earlier = await bill(vendor, '640.00', { invoiceNumber: first });
    const later = await bill(vendor, amount, { invoiceNumber: second, invoiceDate: addDays('2025-08-01', daysApart) });
    return { earlier, later };
  }

  test.each([
    ['two digits are swapped', '48317', '48137'],
    ['a digit is dropped', '48317', '4817'],
    ['a digit is mistyped', '48317', '48617'],
    ['a letter is added', '48317', '48317-A'],
    ['a prefix is left off', 'INV-48317', '48317'],
    ['a letter stands for a digit', '4831O', '48310'],
  ])('one amount is found weeks apart when %s', async (_, first, second) => {
    const { earlier, later } = await pair(first, second, 20);
    const reason =
      'This vendor has another invoice for the same amount, dated 20 days from this one, and their numbers differ only by a slip.';
    expect([await reasons(earlier), await reasons(later)]).toEqual([[reason], [reason]]);
    expect(await reported(later)).toMatchObject([{ others: earlier.number, amount: '640.00' }]);
  });

  test.each([
    ['a weekly service, numbered in turn', '1001', '1002', 7, '640.00'],
    ['a monthly rent, whose numbers look swapped', '1012', '1021', 31, '640.00'],
    ['a slip that is too long ago', '48317', '48137', 75, '640.00'],
    ['a cent’s difference', '48317', '48137', 0, '640.01'],
    ['a day beyond the window', 'A-550', 'K-9127', 6, '640.00'],
  ])('%s is left alone', async (_, first, second, days, amount) => {
    expect(await reasons((await pair(first, second, days, amount)).later)).toEqual([]);
  });

  test('unlike numbers are found within the window, which the report can change', async () => {
    const { later } = await pair('A-550', 'K-9127', 5);
    expect(await reasons(later)).toEqual([expect.stringMatching(/dated 5 days from this one\.$/)]);
    expect(await reported(later, { duplicateDays: '4' })).toEqual([]);
    expect(await reported(later, { when: 'last-month' })).toEqual([]);
  });

  test('another location of a vendor counts, and another vendor does not', async () => {
    const main = await office.newVendor();
    const [location, stranger] = [await office.newVendor({ parent: main }), await office.newVendor()];
    const bills = [await bill(main, '75.10'), await bill(location, '75.10'), await bill(stranger, '75.10')];
    expect((await Promise.all(bills.map(reasons))).map((found) => found.length)).toEqual([1, 1, 0]);
  });

  test('the same number is reported, but not flagged beside the warning that says so', async () => {
    const { earlier, later } = await pair('INV-0042', 'inv 42', 90, '12.00');
    expect(await reasons(earlier)).toEqual(['Another voucher has the same vendor and invoice number.']);
    expect([(await reported(later)).length, await flags(later)]).toEqual([1, []]);
  });

  test('one that was rejected or reversed, and entered again, is no duplicate', async () => {
    const rejected = await pair('7001', '7002', 0);
    await office.take('reject', rejected.earlier.id);
    const reversed = await pair('7001', '7002', 0);
    await office.approveAndPost(reversed.earlier);
    await office.spend({ type: 'voucher-reversal', voucher: reversed.earlier.number, description: 'Wrong account' });
    expect([await reasons(rejected.later), await reasons(reversed.later)]).toEqual([[], []]);
  });

  test('an approver is not told the number of another department’s, nor anything of a confidential one', async () => {
    const vendor = await office.newVendor();
    await bill(vendor, '310.00', {}, '0010');
    const secret = await bill(vendor, '320.00', { confidential: true }, '0010');
    const [likeOpen, likeSecret] = [await bill(vendor, '310.00'), await bill(vendor, '320.00')];
    expect(await flags(likeOpen, 'chem-head')).toMatchObject([{ others: [], unnamed: 1 }]);
    expect(await flags(likeSecret, 'chem-head')).toEqual([]);
    expect(await flags(likeSecret)).toMatchObject([{ others: [{ number: secret.number }], unnamed: 0 }]);
  });
});

describe('split purchases', () => {
  const { reasons, reported } = checkOn(office, 'split-purchases');

  test('parts that together reach the dean’s limit are each found, with the others', async () => {
    const vendor = await office.newVendor();
    const first = await bill(vendor, '2000.00');
    const second = await bill(vendor, '1700.00', { invoiceDate: '2025-08-04' });
    const third = await bill(vendor, '1300.00', { invoiceDate: '2025-08-08' });
    for (const part of [first, second, third])
      expect(await reasons(part)).toEqual([
        '3 vouchers for one vendor and department within 7 days come to 5,000.00, but each is under the 5,000.00 from which it would go to Dean of Science.',
      ]);
    expect(await reported(first)).toMatchObject([{ others: `${second.number} and ${third.number}` }]);
    expect(await reported(first, { splitDays: '6' })).toEqual([]);
  });

  test('everyone who had a hand in any part is named', async () => {
    const vendor = await office.newVendor();
    const first = await take('chem-deputy', await bill(vendor, '2600.00'), 'approve');
    const second = await take('chem-head', await bill(vendor, '2700.00'), 'approve');
    expect((await reported(first))[0].people).toBe(
      `Clara Reyes (clerk) prepared it and ${second.number}; Dev Patel (chem-deputy) approved it; Hana Novak (chem-head) approved ${second.number}`,
    );
  });

  test.each([
    ['a cent short of the limit', '1999.99', {}, 'CHEM-GIFTS'],
    ['a day too late', '2500.00', { invoiceDate: '2025-08-09' }, 'CHEM-GIFTS'],
    ['in another department', '2500.00', {}, 'PHYS-OPS'],
    ['over the limit by itself', '5000.00', {}, 'CHEM-GIFTS'],
  ])('a second purchase that is %s is left alone', async (_, amount, header, account) => {
    const vendor = await office.newVendor();
    const parts = [await bill(vendor, '3000.00'), await bill(vendor, amount, header, account)];
    expect(await Promise.all(parts.map(reasons))).toEqual([[], []]);
  });

  test('a trifle beside a large purchase is left alone, unless the report asks', async () => {
    const vendor = await office.newVendor();
    await bill(vendor, '4900.00');
    const trifle = await bill(vendor, '150.00');
    expect([await reasons(trifle), (await reported(trifle, { splitPercent: '0' })).length]).toEqual([[], 1]);
  });

  test('orders are found too, but not the invoices of one that was approved whole', async () => {
    const vendor = await office.newVendor();
    const order = (price: string) =>
      office.spend(purchaseOrder([item(price, { account: 'CHEM-GIFTS' })], { vendor, kind: 'contract' }));
    const whole = await order('9000.00');
    await bill(vendor, '3000.00', { order: whole.number });
    expect(await reasons(await bill(vendor, '3100.00', { order: whole.number }))).toEqual([]);
    await order('2600.00');
    expect(await reasons(await order('2700.00'))).toEqual([expect.stringMatching(/^2 purchase orders .* on one day/)]);
  });

  test('the limits are those of the live paths, with their other conditions', async () => {
    const vendor = await office.newVendor();
    const parts = [await bill(vendor, '600.00', {}, '0010'), await bill(vendor, '700.00', {}, '0010')];
    const foundWith = async (conditions: object) => {
      const step = { desk: 'DEAN', minimumAmount: '1000.00', ...conditions };
      await addPaths(office.context, pathOf('LIBRARY', { department: '007' }, ['DEPARTMENT', step]));
      return (await reasons(parts[0])).length;
    };
    expect(await reasons(parts[0])).toEqual([]);
    expect(await foundWith({ objects: '70*', fundType: 'general', sponsored: 'no' })).toBe(1);
    for (const unmet of [{ objects: '80*' }, { fundType: 'restricted' }, { sponsored: 'yes' }, { informOnly: true }])
      expect(await foundWith(unmet)).toBe(0);
  });
});

describe('transfers onto an ending grant', () => {
  const { reasons, report, reported } = checkOn(office, 'grant-transfers');
  beforeAll(() => addTransferFixture(office));

  let made = 0;
  async function grantEndingIn(days: number): Promise<string> {
    const code = `PAY-END${++made}`;
    await addTables(office.context, {
      grants: [{ code, name: 'Lasers', effectiveTo: addDays(office.today(), days) }],
      accounts: [{ code, name: code, department: 'PHYS', fund: 'GIFTS', aa: 'LOCAL', grant: code }],
    });
    return code;
  }

  const onto = async (account: string, daysAgo = 10) =>
    submitTransfer(transfer(await pay([{}], { daysAgo }), [move(account, '25')], { note: 'Found late.' }));

  test('old pay is found in a grant’s last days, and only then', async () => {
    const grant = await grantEndingIn(90);
    expect(await reasons(await onto(grant, 91))).toEqual([
      `It moves pay that is 91 days old onto the grant Lasers (${grant}) 90 days before it ends.`,
    ]);
    expect(await reasons(await onto(await grantEndingIn(90), 90))).toEqual([]);
    expect(await reasons(await onto(await grantEndingIn(91), 91))).toEqual([]);
  });

  test('a second transfer makes both suspect, and one off the grant does not', async () => {
    const grant = await grantEndingIn(20);
    const first = await onto(grant);
    const off = await post(transfer(await pay([{ account: grant }]), [move('PAY-PHYS', '25', grant)]));
    expect([await reasons(first), await reasons(off)]).toEqual([[], []]);
    const second = await onto(grant);
    expect(await reasons(first)).toEqual([expect.stringMatching(/20 days before it ends, and is one of 2 such/)]);
    expect(await reported(second)).toMatchObject([{ others: first.number }]);
  });

  test('a reader who may not see pay is told nothing', async () => {
    await onto(await grantEndingIn(5), 100);
    expect(await report()).not.toEqual([]);
    expect(await report({}, 'controller')).toEqual([]);
  });
});

describe('overrides', () => {
  const { reasons } = checkOn(office, 'overrides');

  test('an administrator’s and a controller’s are found with their reasons, and an ordinary approval is not', async () => {
    const moved = await take('admin', await bill('ACME', '11.00'), 'override', { comment: 'Away.' });
    const reassigned = await take('admin', await bill('ACME', '12.00'), 'reassign', { to: 'manager', comment: 'Ill.' });
    const over = await draft(voucher([line('CHEM-SEED', '900.00')]));
    const overspent = await take('clerk', await take('controller', over, 'override-funds'), 'submit');
    expect(await Promise.all([moved, reassigned, overspent, await office.owe(['13.00'])].map(reasons))).toEqual([
      ['Ada Minton moved it on past a desk, as an administrator: “Away.”'],
      ['Ada Minton reassigned it, as an administrator: “Ill.”'],
      ['Connie Adler overrode the funds check: “So.”'],
      [],
    ]);
  });

  test.each([
    ['forced', 'It forces late-payment interest: “Agreed”'],
    ['refused', 'It refuses late-payment interest: “Agreed”'],
  ])('interest that is %s is found', async (interest, reason) => {
    expect(await reasons(await bill('ZURICH', '14.00', { interest, interestReason: 'Agreed' }))).toEqual([reason]);
  });

  test('a treatment is found only if it goes against the capital threshold', async () => {
    const treat = async (treatment: string) =>
      office.submit({
        type: 'asset-adjustment',
        description: 'On loan',
        lines: [{ asset: await bringIn(office.context), treatment }],
      });
    expect(await reasons(await treat('controlled'))).toEqual(['It overrides the capital threshold: “On loan”']);
    expect(await reasons(await treat('capital'))).toEqual([]);
  });
});

describe('conflicting roles', () => {
  const { reasons, report } = checkOn(office, 'role-conflicts');
  const people = async (user?: string) =>
    (await report({}, user)).filter(({ number }) => number === null).map(({ reason }) => reason);

  test('whoever holds both is listed, to those who may see roles, but not if one is limited to a part', async () => {
    await addTables(office.context, {
      users: [
        { code: 'both', name: 'Bo Thorne' },
        { code: 'part', name: 'Pia Artz' },
      ],
      roles: [
        { user: 'both', role: 'payables' },
        { user: 'both', role: 'treasurer' },
        { user: 'part', role: 'payables' },
        { user: 'part', role: 'treasurer', member: '02' },
      ],
    });
    expect(await people()).toEqual([
      'Bo Thorne may both prepare documents and release payments.',
      'Bo Thorne may both run payments and release payments.',
    ]);
    expect(await people('controller')).toEqual([]);
    expect((await report())[0]).toMatchObject({
      date: '2025-11-03',
      people: 'Bo Thorne (both) holds both; Ada Minton (admin) gave a role',
    });
    expect(await report({ when: 'last-month' })).toEqual([]);
  });

  test('a voucher is found if one person freed it and released its run, even once the role has gone', async () => {
    await addTables(office.context, {
      roles: [
        { user: 'property', role: 'payables' },
        { user: 'property', role: 'treasurer' },
      ],
    });
    const actor = await activeUser(office.context, 'property');
    const [freed, other] = [await office.owe(['21.00']), await office.owe(['22.00'])];
    await holdPayable(office.context, actor, freed.id, { reason: 'Disputed' });
    await releasePayable(office.context, actor, freed.id);
    const run = await office.build();
    await releasePaymentRun(office.context, actor, String(run.id), { version: run.version });
    await advancePaymentRun(office.context, String(run.id));
    await changeRow(office.context, 'roles', 'property:treasurer', { frozen: true });
    expect([await reasons(freed), await reasons(other)]).toEqual([
      ['Priya Osei held, freed or voided its payment, and also released the run that paid it.'],
      [],
    ]);
  });

  test('a document is found if its approver gave its preparer their role', async () => {
    await addTables(office.context, { roles: [{ user: 'chem-deputy', role: 'administrator' }] });
    const before = await take('chem-deputy', await bill('ACME', '23.00'), 'approve');
    await inTransaction(office.context, (tx) =>
      addRows(tx, 'chem-deputy', roleGrants, [{ user: 'keyer', role: 'preparer' }]),
    );
    const prepared = await take('keyer', await draft(voucher([line('CHEM-GIFTS', '24.00')]), 'keyer'), 'submit');
    expect([await reasons(await take('chem-deputy', prepared, 'approve')), await reasons(before)]).toEqual([
      ['Dev Patel approved it, and also set the roles or the password of someone who prepared or approved it.'],
      [],
    ]);
  });
});

// Last, because these move the clock.
describe('payments after a change of bank', () => {
  const { reasons, reported, flags } = checkOn(office, 'bank-changes');
  const change = (vendor: string, more: object = VENDOR_BANK) => office.spend(vendorChange({ vendor, ...more }));

  test('a voucher is flagged while it routes and is owed, and then by the day that it was paid', async () => {
    const vendor = await office.newVendor();
    const paidBefore = await office.owe(['31.00'], { vendor });
    await office.pay();
    await office.goTo('2025-11-04');
    await change(vendor);
    const replacement = await change(vendor, { ...VENDOR_BANK, accountNumber: '5550009999', department: '007' });
    const waiting = await bill(await office.newVendor({ parent: vendor }), '32.00');
    const aboutToBe = 'It is about to be paid, and its payee’s bank account was replaced on Nov 4, 2025.';
    expect(await flags(waiting, 'chem-head')).toMatchObject([{ reason: aboutToBe, others: [{}], unnamed: 1 }]);
    await office.approveAndPost(waiting);
    expect(await reasons(waiting)).toEqual([aboutToBe]);

    await office.goTo('2025-12-04');
    await office.pay();
    await office.goTo('2025-12-05');
    const paidLater = await office.owe(['33.00'], { vendor });
    expect(await reasons(paidLater)).toEqual([]);
    await office.pay();
    expect(await Promise.all([paidBefore, waiting, paidLater].map(reasons))).toEqual([
      [],
      ['It was paid by check 30 days after its payee’s bank account was replaced.'],
      [],
    ]);
    expect(await reported(waiting, { when: 'this-month' })).toMatchObject([
      { date: '2025-12-04', others: expect.stringContaining(replacement.number) },
    ]);
  });

  test('an alternate payee is such a change, and an address is not', async () => {
    const [redirected, moved] = [await office.newVendor(), await office.newVendor()];
    await change(redirected, { payee: await office.newVendor() });
    await change(moved, { address: '9 Hill Road' });
    expect(await reasons(await bill(redirected, '34.00'))).toEqual([expect.stringContaining('an alternate payee')]);
    expect(await reasons(await bill(moved, '34.00'))).toEqual([]);
  });
});
