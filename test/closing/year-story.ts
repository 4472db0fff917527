import { createBatch } from '../../activities/capabilities/batches/keep-batches.ts';
import { releaseBatch } from '../../activities/capabilities/batches/release-batch.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { move, transfer } from '../payroll/pct-support.ts';
import { receiptOf } from '../support/accounting.ts';
import { sale } from '../support/assets.ts';
import { addTables, changeRow, loadCsv } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { addStores, storesOn } from '../support/inventory.ts';
import { item, type openPayables, purchaseOrder, vendorChange } from '../support/payments.ts';
import { addPayroll } from '../support/payroll.ts';
import { line, voucher } from '../support/vouchers.ts';

export type Office = Awaited<ReturnType<typeof openPayables>>;

/** Writes down, apart from the ledger, what a step should come to: member and fund, debit, credit, and dollars. */
export type Note = (books: string, debit: string, credit: string, dollars: number) => void;

export const [GENERAL, GIFTS, GRANTS, AUX, COAST] = ['01/GENERAL', '01/GIFTS', '01/GRANTS', '01/AUX', '02/GENERAL'];

/** Fiscal year 2021, by the day. Between them, these steps use every type of document. */
export function storyOfYear(office: Office, note: Note) {
  const { context, spend } = office;
  const user = (name: string) => activeUser(context, name);
  const load = async (kind: string, csv: string) => {
    const { ok, problems } = await importFile(office, kind, csv, { user: 'payroll' });
    if (!ok) throw new Error(JSON.stringify(problems));
  };
  const tagOf = async ({ id }) => (await office.sql`select tag from asset_movements where document_id = ${id}`)[0].tag;
  const asController = async (body) =>
    office.approveAndPost(await office.take('submit', await createDraft(context, await user('controller'), body)));

  async function payroll() {
    const payPeriod = office.today();
    await load(
      'payroll',
      `employee,payPeriod,payCycle,position,earningCode,account,gross\nE1,${payPeriod},M,P1,REG,PAY-CHEM,1000.00`,
    );
    note(GENERAL, '5100', '2210', 1000);
    return transfer({ employee: 'E1', payPeriod }, [move('PAY-PHYS', '25')]);
  }

  async function capitalize(className: string, gl: string, dollars: number) {
    const amount = dollars.toFixed(2);
    const { number } = await office.owe([line('CHEM-GIFTS', amount, '8010')], { vendor: 'ZURICH' });
    note(GIFTS, '5800', '2100', dollars);
    const lines = [{ description: className, class: className, amount }];
    note(GIFTS, gl, '5850', dollars);
    return tagOf(await spend({ type: 'capitalization', description: 'Bought', purchases: number, lines }));
  }

  const journal = (debited: object, credited: object, amount: string, more = {}) => ({
    type: 'journal',
    description: 'Correction',
    ...more,
    lines: [
      { ...debited, debit: amount },
      { ...credited, credit: amount },
    ],
  });
  const supplies = (account: string) => ({ account, object: '7010' });

  const left = { payment: '', order: '', pct: '', voucher: '' };

  const days: Record<string, () => Promise<unknown>> = {
    async '2020-07-10'() {
      note(AUX, '1100', '3100', 300);
      await addPayroll(context);
      const pool = { member: '01', step: 1, account: '0010', creditObject: '7390', chargeObject: '7390' };
      await addTables(context, {
        'payment-settings': [{ member: '01', interestPolicy: 'HAWAII' }],
        'allocation-pools': [{ code: 'LIBRARY', name: 'Library', method: 'percent', ...pool }],
        'allocation-targets': [{ pool: 'LIBRARY', account: 'PHYS-OPS', percent: '100' }],
      });
      await changeRow(context, 'funds', 'GRANTS', { yearEnd: 'balances' });
      await loadCsv(context, 'budget', 'account,object,amount\nCHEM-GIFTS,7010,1000.00');
      await load('costing', 'position,account,percent,salary\nP1,PAY-CHEM,100,12000.00');

      const gift = await spend(
        receiptOf({ code: '101', account: 'CHEM-GIFTS', revenueObject: '4500', amount: '400000.00' }),
      );
      note(GIFTS, '1100', '4000', 400_000);
      await spend({ type: 'returned-check', receipt: gift.number, amount: '1000.00', description: 'No funds' });
      note(GIFTS, '4000', '1100', 1000);
    },

    // The transfer stays within one fund and one GL account.
    '2020-07-31': async () => spend(await payroll()),

    async '2020-08-30'() {
      const lines = [
        { fromAccount: 'CHEM-OPS', fromObject: '7010', toAccount: 'PHYS-OPS', toObject: '7010', amount: '5000.00' },
      ];
      await spend({ type: 'budget-transfer', description: 'For Physics', lines });
      await spend(vendorChange({ name: 'Harbor Labs', address: '4 Quay Street' }));
      await office.owe(['15208.35']);
      note(GIFTS, '5200', '2100', 15_208.35);
    },

    async '2020-09-15'() {
      await spend({ type: 'requisition', description: 'Shelves', lines: [item('300.00', { quantity: '1' })] });
      const { number: order } = await spend(purchaseOrder([item('100.00', { quantity: '10' })]));
      await spend({ type: 'change-order', order, description: 'Two more', lines: [{ line: 1, quantity: '12' }] });
      left.order = order;
    },

    async '2020-10-15'() {
      const withdrawn = await office.owe(['800.00'], { vendor: 'ZURICH' });
      await spend({ type: 'voucher-reversal', voucher: withdrawn.number, description: 'Withdrawn' });
      await office.owe(['1000.00'], { vendor: 'ZURICH' });
      await office.credit('200.00', { vendor: 'ZURICH' });
      note(GIFTS, '5200', '2100', 1000 - 200);

      const { payments } = await office.pay();
      note(GIFTS, '2100', '1100', 15_208.35 + 800);
      left.payment = payments.find(({ vendor }) => vendor === 'ZURICH').id;
      // August's invoice was paid a day late, at 12 percent a year.
      const [interest] = await office.sql`select id from documents where type = 'interest-voucher'`;
      await office.approveAndPost(interest);
      note(GIFTS, '5200', '2100', 5);
    },

    async '2020-11-10'() {
      const asset = await capitalize('EQUIPMENT', '1640', 12_000);
      await spend({ type: 'asset-adjustment', description: 'Heavy use', lines: [{ asset, lifeMonths: 60 }] });
      await spend({ type: 'asset-transfer', description: 'Moved', department: 'PHYS', lines: [{ asset }] });
    },

    async '2020-12-10'() {
      const gift = {
        type: 'asset-receipt',
        description: 'Gift',
        origin: 'donation',
        from: 'A donor',
        account: 'CHEM-GIFTS',
      };
      const asset = await tagOf(
        await spend({ ...gift, lines: [{ description: 'Mural', class: 'COLLECTION', amount: '6000.00' }] }),
      );
      note(GIFTS, '1660', '4810', 6000);
      await spend(sale(asset, '7000.00'));
      await spend({ type: 'disposition-reversal', description: 'The sale fell through', lines: [{ asset }] });
    },

    async '2021-01-12'() {
      const construction = await capitalize('CONSTRUCTION', '1690', 120_000);
      const lines = [{ description: 'Wing', class: 'BUILDING', amount: '120000.00' }];
      await spend({ type: 'construction-closeout', description: 'Built', construction, isFinal: true, lines });
      note(GIFTS, '1620', '1690', 120_000);
    },

    async '2021-02-10'() {
      await spend(journal(supplies('CHEM-GIFTS'), supplies('PHYS-OPS'), '40.00'));
      note(GIFTS, '5200', '2400', 40);
      note(GENERAL, '1400', '5200', 40);
      const mistake = await spend(journal(supplies('CHEM-OPS'), supplies('PHYS-OPS'), '77.00'));
      await spend({ type: 'journal-reversal', journal: mistake.number, description: 'Wrong' });

      const bill = {
        type: 'billing',
        billNumber: '1',
        sellerAccount: 'CAFE',
        revenueObject: '4400',
        description: 'Lunch',
      };
      await spend({ ...bill, paidLater: true, lines: [{ ...supplies('MARINE-OPS'), amount: '9.00' }] });
      note(COAST, '5200', '2502', 9);
      note(AUX, '1502', '4000', 9);

      const keyer = await user('keyer');
      const id = await createBatch(context, keyer, {
        source: 'STORES',
        reference: '1',
        department: '007',
        description: 'Stores',
        enteredCount: 1,
        enteredAmount: '12.00',
        lines: [{ code: '230', account: '0010', expenseObject: '7010', amount: '12.00' }],
      });
      await office.approveAndPost({ id: (await releaseBatch(context, keyer, { id })).documentId });
      note(GENERAL, '5200', '1100', 12);
    },

    async '2021-03-02'() {
      const february = { type: 'allocation', member: '01', span: 'period' };
      // Within one fund, so it moves no balance.
      await asController(february);
      await asController({ type: 'allocation-reversal', member: '01', description: 'Too early' });
      await asController(february);
    },

    async '2021-04-14'() {
      await office.owe([line('CHEM-GRANT', '300.00', '7210')]);
      note(GRANTS, '5200', '2100', 300);
    },

    async '2021-05-12'() {
      await addStores(context);
      const { buy } = storesOn(context);
      await buy('PAPER', 10, '4.00');
      await buy('PAPER', 30, '6.00');
      note(GENERAL, '1450', '5200', 220);
      const [about, units] = [
        { warehouse: 'MAIN', description: 'Paper' },
        { item: 'PAPER', quantity: 8 },
      ];
      await spend({ type: 'stock-requisition', ...about, account: 'PHYS-OPS', lines: [units] });
      await spend({
        type: 'inventory-adjustment',
        ...about,
        lines: [{ ...units, reason: 'regrade', toCondition: 'B' }],
      });
      // Eight that need care are worth 75 percent of 4.00, and of 5.50 once the year has ended.
      note(GENERAL, '5200', '1450', 44 + 44 - 24);
      note(GENERAL, '1450', '3300', 33 - 24);
    },

    async '2021-06-30'() {
      left.pct = (await office.submit(await payroll())).id;
      left.voucher = (
        await office.submit(voucher([line('CHEM-GRANT', '25.00', '7210')], { invoiceDate: office.today() }))
      ).id;
    },

    async '2021-07-12'() {
      const accrual = { accountingDate: '2021-06-30', isAdjustment: true, reverseOn: '2021-08-01' };
      await spend(journal(supplies('CHEM-GIFTS'), { account: 'CHEM-GIFTS', gl: '2210' }, '50.00', accrual));
      note(GIFTS, '5200', '2210', 50);
    },
  };
  return { days, left };
}
