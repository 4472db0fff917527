import { afterAll, beforeAll, expect, test } from 'vitest';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { postDocument } from '../../activities/engine/routing/post-document.ts';
import { type OpenBooks, openBooks, receiptOf } from '../support/accounting.ts';
import { refusalCodes } from '../support/activities.ts';
import { addPaths, addTables, pathOf } from '../support/fixture.ts';

let books: OpenBooks;
const refused = (...lines) =>
  refusalCodes(books.submit(receiptOf(...lines.map((line) => ({ amount: '10.00', ...line })))));
const earned = { account: 'CHEM-OPS', revenueObject: '4400' };

beforeAll(async () => {
  books = await openBooks('2026-09-30');
  const account = (code, more) => ({ code, name: code, department: 'CHEM', fund: 'GIFTS', ...more });
  await addTables(books.context, {
    funds: [{ code: 'ROTARY', name: 'Rotary', type: 'agency', control: 'none' }],
    grants: [{ code: 'G1', name: 'Grant' }],
    projects: [{ code: 'P1', name: 'Project' }],
    accounts: [
      account('G', { grant: 'G1' }),
      account('P', { project: 'P1' }),
      account('GP', { grant: 'G1', project: 'P1' }),
    ],
    'organization-controls': [
      { member: '01', fiscalYear: 2027, rotaryFund: 'ROTARY', cutOff: '10:30', monthEndCutOff: '11:00' },
    ],
  });
  const bill = {
    type: 'billing',
    sellerAccount: 'CHEM-OPS',
    revenueObject: '4400',
    description: 'Analysis',
    paidLater: true,
  };
  await books.spend({
    ...bill,
    billNumber: 'B-7',
    lines: [{ account: 'MARINE-OPS', object: '7110', amount: '10.00' }],
  });
});
afterAll(() => books.close());

// The standard chart has cash at 1100, revenue at 4000, expense at 5200, and the budget at 9200 against 9300.
const CASH = '1100 10.00';
const REVENUE = [CASH, '4000 -10.00'];

test.each([
  ['027', { ...earned, expenseObject: '7120' }, [...REVENUE, '9300 10.00', '9200 -10.00']],
  ['101', earned, REVENUE],
  ['102', { fund: 'GENERAL' }, [CASH, '2109 -10.00']],
  ['105', { account: 'CHEM-OPS', expenseObject: '7010', vendor: 'ACME' }, [CASH, '5200 -10.00']],
  ['106', earned, REVENUE],
  ['107', { fund: 'ROTARY' }, ['1005 10.00', '1151 -10.00']],
  ['108', { fund: 'GENERAL', subsidiary: 'WIRE-1' }, [CASH, '2402 -10.00']],
  ['110', { fund: 'GENERAL' }, [CASH, '2405 -10.00']],
  ['170', { account: 'CHEM-OPS', billing: 'b-7' }, [CASH, '1502 -10.00']],
  ['204', { fund: 'GENERAL' }, [CASH, '1203 -10.00']],
  ['439', { ...earned, account: 'P' }, REVENUE],
  ['440', { ...earned, account: 'G' }, REVENUE],
  ['441', { ...earned, account: 'GP' }, REVENUE],
  ['550', { ...earned, secondAccount: 'MARINE-OPS' }, [...REVENUE, '4800 10.00', '1100 -10.00', CASH, '4700 -10.00']],
])('code %s posts its pairs', async (code, given, expected) => {
  expect(books.linesOf(await books.spend(receiptOf({ code, ...given, amount: '10.00' })))).toEqual(expected);
});

test('a receipt to appropriation and a refund each give spending authority', async () => {
  expect(await books.funds('CHEM-OPS')).toMatchObject({
    budget: '100010.00',
    actual: '-10.00',
    available: '100020.00',
  });
});

test.each([
  [{ code: '027', ...earned }, 'required'],
  [{ code: '101', account: 'CHEM-OPS' }, 'required'],
  [{ code: '101', account: 'CHEM-OPS', revenueObject: '7010' }, 'not_revenue'],
  [{ code: '101', ...earned, asset: 'A1' }, 'not_allowed'],
  [{ code: '102', ...earned }, 'not_allowed'],
  [{ code: '102', account: 'G' }, 'grant_not_allowed'],
  [{ code: '105', account: 'CHEM-OPS', expenseObject: '7010' }, 'required'],
  [{ code: '107', fund: 'GENERAL' }, 'not_rotary_fund'],
  [{ code: '108', fund: 'GENERAL' }, 'required'],
  [{ code: '110' }, 'required'],
  [{ code: '111', fund: 'GENERAL', asset: 'NONE' }, 'open_item_exceeded'],
  [{ code: '170', account: 'CHEM-OPS', billing: 'B-7' }, 'open_item_exceeded'],
  [{ code: '439', ...earned }, 'project_required'],
  [{ code: '441', ...earned, account: 'P' }, 'grant_required'],
  [{ code: '550', ...earned, secondAccount: 'PHYS-OPS' }, 'same_fund'],
  [{ code: '551', account: 'CHEM-OPS' }, 'only_generated'],
  [{ code: '410', account: 'CHEM-OPS', expenseObject: '7010' }, 'wrong_register'],
])('%o is refused as %s', async (line, code) => expect(await refused(line)).toEqual([code]));

test('of two receipts that clear the same suspense, the second waits at the posting desk', async () => {
  const clearing = receiptOf({ code: '109', ...earned, subsidiary: 'wire-1', amount: '10.00' });
  const [first, second] = [await books.submit(clearing), await books.submit(clearing)];
  expect(books.linesOf(await books.approveAndPost(first))).toEqual(['2402 10.00', '4000 -10.00']);
  expect(await books.approveAndPost(second)).toMatchObject({
    status: 'routing',
    postingProblems: [{ code: 'open_item_exceeded' }],
  });
});

test('a returned check takes back its part of a line, once', async () => {
  const { number } = await books.spend(
    receiptOf({ code: '101', account: 'CAFE', revenueObject: '4400', amount: '50.00' }),
  );
  const returned = (amount) => ({ type: 'returned-check', receipt: number, amount, description: 'No funds' });
  expect(books.linesOf(await books.spend(returned('30.00')))).toEqual(['1100 -30.00', '4000 30.00']);
  expect(await refusalCodes(books.submit(returned('20.01')))).toEqual(['over_returned']);
});

test('an administrator adds a code, whose approval level brings in a desk', async () => {
  const code = {
    code: '150',
    name: 'Deposit held',
    register: 'receipts',
    approvalLevel: 7,
    debit: '1100',
    credit: '2290',
    account: 'optional',
  };
  await addTables(books.context, { 'transaction-codes': [code] });
  const steps = ['REVIEW', { desk: 'DEAN', approvalLevel: 7 }];
  await addPaths(
    books.context,
    pathOf('RECEIPTS', { stage: 'final', documentType: 'receipts', postingDesk: 'POSTING' }, steps),
  );
  const desksOf = async (line) =>
    (await books.submit(receiptOf({ ...line, amount: '1.00' }))).route.map(({ desk }) => desk);
  expect(await desksOf({ code: '150', fund: 'GENERAL' })).toEqual(['CHEM', 'REVIEW', 'DEAN', 'POSTING']);
  expect(await desksOf({ code: '110', fund: 'GENERAL' })).toEqual(['CHEM', 'REVIEW', 'POSTING']);
});

test.each([
  [{ credit: '2100' }, ['gl_protected']],
  [{ credit: '4000' }, ['usage_needed', 'usage_needed']],
  [{ credit: '9300' }, ['invalid_pair']],
  [{ credit: '2290', generates: '551' }, ['invalid_generation']],
])('a code with %o is refused', async (terms, codes) => {
  const code = { code: '151', name: 'Wrong', register: 'journals', approvalLevel: 1, debit: '1100', ...terms };
  expect(await refusalCodes(addTables(books.context, { 'transaction-codes': [code] }))).toEqual(codes);
});

test('a deposit after the cut-off counts on the next business day, and waits for it', async () => {
  const deposit = (depositedOn, depositedAt) =>
    books.spend({ ...receiptOf({ code: '101', ...earned, amount: '1.00' }), depositedOn, depositedAt });
  const dateOf = ({ entries }) => entries.find(({ kind }) => kind === 'actual')?.date;
  expect(dateOf(await deposit('2026-09-25', '10:30'))).toBe('2026-09-25');
  expect(dateOf(await deposit('2026-09-25', '10:31'))).toBe('2026-09-28');
  expect(dateOf(await deposit('2026-09-30', '10:45'))).toBe('2026-09-30');
  const late = await deposit('2026-09-30', '11:01');
  expect(late).toMatchObject({ status: 'routing', postsOn: '2026-10-01', waitingOn: [] });
  expect(await books.faults()).toEqual([]);
  await books.goTo('2026-10-01');
  await keepHouse(books.context);
  await postDocument(books.context, late.id);
  expect(dateOf(await books.read(late.id))).toBe('2026-10-01');
});
