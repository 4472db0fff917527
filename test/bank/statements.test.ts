import { afterEach, beforeEach, expect, test } from 'vitest';
import { staleDatePayment, voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import {
  explainLine,
  matchLine,
  unmatchLine,
} from '../../activities/capabilities/payables/payments/match-bank-lines.ts';
import { payOutside } from '../../activities/capabilities/payables/payments/pay-outside.ts';
import {
  findBankLines,
  findStandings,
  readBankLine,
} from '../../activities/capabilities/payables/payments/read-bank-lines.ts';
import { refusalCodes } from '../support/activities.ts';
import { codesOf, contentsOf, importFile } from '../support/imports.ts';
import { openPayables } from '../support/payments.ts';
import { expectSoundBooks } from '../support/site.ts';
import { bai2, nacha, ofx, traceOf } from './files.ts';
import { ACCOUNT, achPayees, checksFor } from './support.ts';

let office: Awaited<ReturnType<typeof openPayables>>;
beforeEach(async () => {
  office = await openPayables('2026-10-15');
});
afterEach(() => expectSoundBooks(office).finally(office.close));

const load = (content, options?) => importFile(office, 'bank-statement', content, options);
const lines = async (filter = {}) =>
  (await findBankLines(office.context, office.treasurer, filter, { limit: 99, sort: 'date' })).items;
const outcomes = async () => (await lines()).map(({ status, finding }) => finding?.cause ?? status);
const statuses = async () =>
  (await office.sql`select status from payments where amount > 0 order by method, number`).map(({ status }) => status);

test('a check clears by number and amount, and anything else about it is reported', async () => {
  const [, , voided, stale] = await checksFor(office, ['10.00', '20.00', '30.00', '40.00', '50.00']);
  await voidPayment(office.context, office.disburser, voided.id, { reason: 'Lost' });
  const debits = [
    [1001, '-10.00'],
    [1001, '-10.00'],
    [1002, '-200.00'],
    [1003, '-30.00'],
    [7777, '-50.00'],
  ];
  const file = bai2('2026-10-19', [...debits.map(([check, amount]) => ({ check, amount })), { amount: '500.00' }]);

  const before = await contentsOf(office);
  const preview = await load(file, { mode: 'preview' });
  expect({ ...(await contentsOf(office)), instance: null }).toEqual({ ...before, instance: null });
  const result = await load(file);
  expect(result).toMatchObject({ ok: true, rows: 6, total: '200.00', created: 6, problems: preview.problems });
  expect(result.effects).toEqual(['6 new transactions (5 not matched)', '1 cleared payment']);
  expect(codesOf(result)).toEqual(['paid_twice', 'amount_differs', 'voided', 'unknown_check']);
  expect(await outcomes()).toEqual(['matched', ...codesOf(result), 'credit']);
  expect((await lines())[4].finding.suggestions).toMatchObject([{ selector: 'check 1005' }]);
  expect(await findStandings(office.context, office.treasurer)).toMatchObject([
    { bank: 'MAIN', unmatched: 5, unmatchedDebits: '-290.00', unmatchedCredits: '500.00', outstandingAmount: '110.00' },
  ]);

  await office.goTo('2027-05-03');
  await staleDatePayment(office.context, office.disburser, stale.id);
  const late = await load(
    bai2('2027-05-03', [
      { check: 1004, amount: '-40.00' },
      { check: 1005, amount: '-50.00' },
    ]),
  );
  expect(codesOf(late)).toEqual(['stale', 'stale']);
  expect(await statuses()).toEqual(['cleared', 'issued', 'voided', 'stale', 'issued']);
});

test('statements may overlap, in any format, and identical lines of one file all count', async () => {
  const fee = { amount: '-5.00', text: 'FEE' };
  const created = async (content, options?) => (await load(content, options)).created;
  expect(await created(bai2('2026-10-19', [fee, fee]))).toBe(2);
  expect(codesOf(await load(bai2('2026-10-19', [fee, fee])))).toEqual(['already_imported']);
  expect(await created(bai2('2026-10-19', [fee, fee, fee]))).toBe(1);
  expect(await created(bai2('2026-10-19', [{ amount: '-5.00', text: 'ANOTHER FEE' }]))).toBe(1);
  expect(
    await created(
      ofx('2026-10-19', [
        { ...fee, id: '1' },
        { amount: '-5.00', id: '2', check: 9 },
        { amount: '-6.00', id: '3' },
      ]),
    ),
  ).toBe(1);
  expect(
    await created('Date,Memo,Amount\n2026-10-19,Charge,-6.00\n2026-10-20,Charge,-6.00', { set: { bank: 'MAIN' } }),
  ).toBe(1);
});

test('lines of an unknown account wait, and are matched once their bank is named', async () => {
  await checksFor(office, ['10.00']);
  const file = bai2('2026-10-19', [{ check: 1001, amount: '-10.00' }], '4440009876');
  expect(await load(file)).toMatchObject({ ok: true, problems: [{ code: 'unknown_account', severity: 'warning' }] });
  expect(await lines()).toMatchObject([{ bank: null, account: '••••9876', finding: { cause: 'no_bank' } }]);
  expect(codesOf(await load(file, { set: { bank: 'Nowhere' } }))).toEqual(['unknown_code']);
  expect(await load(file, { set: { bank: 'Lakeside Bank' } })).toMatchObject({
    created: 0,
    problems: [{ code: 'account_differs' }],
  });
  expect([await outcomes(), await statuses()]).toEqual([['matched'], ['cleared']]);
});

test('ACH entries clear by their batch or file total, even if one has already come back', async () => {
  const payees = await achPayees(office, [{}, {}, { user: 'phys-head' }]);
  async function run(...amounts) {
    for (const [index, amount] of amounts.entries()) await office.owe([amount], { vendor: payees[index] });
    return (await office.pay()).payments;
  }
  const [returned] = await run('1.00', '2.00', '4.00');
  await run('10.00', '20.00', '40.00');
  await importFile(
    office,
    'ach-returns',
    nacha([{ code: 'R02', trace: traceOf(returned.number), account: ACCOUNT, amount: returned.amount }]),
  );
  await load(
    bai2(
      returned.date,
      ['-3.00', '-4.00', '-70.00', '-70.00', returned.amount].map((amount) => ({ amount })),
    ),
  );
  expect(await outcomes()).toEqual(['matched', 'matched', 'matched', 'paid_twice', 'credit']);
  expect((await lines())[4].finding.message).toMatch(/may be the return of ACH/);
  expect(await statuses()).toEqual(['returned', ...Array(5).fill('cleared')]);
});

test('a wire clears by reference and amount, for all its vouchers, or by hand if it is recorded late', async () => {
  async function wire(reference, amount) {
    const { id } = await office.owe([amount]);
    await payOutside(office.context, office.disburser, id, { bank: 'MAIN', date: '2026-10-15', reference, amount });
  }
  for (const amount of ['100.00', '50.00']) await wire('FW-221007', amount);
  await wire('FW-9', '9.00');
  await load(
    ofx('2026-10-16', [
      { amount: '-150.00', text: 'WIRE REF:FW221007' },
      { amount: '-9.00', text: 'WIRE' },
      { amount: '-8.00', text: 'WIRE FW-88' },
    ]),
  );
  await wire('FW-88', '8.00');
  expect(await outcomes()).toEqual(['matched', 'no_payment', 'fits']);
  const [, unnamed, late] = await lines();
  await matchLine(office.context, office.treasurer, unnamed.id, { payments: 'fw 9' });
  await matchLine(office.context, office.treasurer, late.id, { payments: late.finding.suggestions[0].selector });
  expect(await statuses()).toEqual(Array(4).fill('cleared'));
});

test('a person matches, unmatches and explains, each once and in the history', async () => {
  await checksFor(office, ['10.00', '20.00']);
  await load(bai2('2026-10-19', [{ check: 1001, amount: '-10.01' }, { amount: '-10.00' }, { amount: '3.00' }]));
  const [{ id }, other, credit] = await lines();
  const { context, treasurer, clerk } = office;
  const match = (line, input, key?) => refusalCodes(matchLine(context, treasurer, line, input, key));
  expect(await refusalCodes(matchLine(context, clerk, id, { payments: '1001' }))).toEqual(['not_permitted']);
  expect(await match(id, { payments: 'check 1001' })).toEqual(['amount_differs']);
  expect(await match(id, { payments: 'run 9' })).toEqual(['unknown_payment']);
  expect(await match(credit.id, { payments: '1001' })).toEqual(['not_a_debit']);
  for (const _ of [1, 2]) expect(await match(id, { payments: '1001', reason: 'Misread' }, 'key')).toEqual([]);
  expect(await match(other.id, { payments: '1001' })).toEqual(['not_outstanding']);
  expect(await statuses()).toEqual(['cleared', 'issued']);

  await unmatchLine(context, treasurer, id);
  await explainLine(context, treasurer, id, { explanation: 'The bank reversed it' });
  expect(await statuses()).toEqual(['issued', 'issued']);
  expect((await readBankLine(context, treasurer, id)).history.map(({ action, comment }) => [action, comment])).toEqual([
    ['match', 'Misread'],
    ['unmatch', null],
    ['explain', 'The bank reversed it'],
  ]);
});

test('two overlapping statements at once add each line, and clear each check, once', async () => {
  await checksFor(office, ['10.00']);
  const paid = [{ check: 1001, amount: '-10.00' }];
  const results = await Promise.all([load(bai2('2026-10-19', paid)), load(ofx('2026-10-19', paid))]);
  expect([results.map(({ created }) => created).sort(), await outcomes()]).toEqual([[0, 1], ['matched']]);
});
