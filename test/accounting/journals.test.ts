import { afterAll, beforeAll, expect, test } from 'vitest';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { type OpenBooks, openBooks } from '../support/accounting.ts';
import { refusalCodes } from '../support/activities.ts';
import { changeRow } from '../support/fixture.ts';

let books: OpenBooks;
beforeAll(async () => {
  books = await openBooks('2026-09-15');
});
afterAll(() => books.close());

const journal = (debited, credited, amount = '40.00', more = {}) => ({
  type: 'journal',
  description: 'Correction',
  ...more,
  lines: [
    { ...debited, debit: amount },
    { ...credited, credit: amount },
  ],
});
const supplies = (account) => ({ account, object: '7010' });
const onGl = (gl, account = 'CHEM-OPS') => ({ account, gl });

test('a journal between funds routes to both sides, and leaves one owing the other', async () => {
  const posted = await books.spend(journal(supplies('CHEM-GIFTS'), supplies('PHYS-OPS')));
  expect(posted.route.map(({ desk }) => desk)).toEqual(['CHEM', 'PHYS', 'REVIEW', 'POSTING']);
  expect(books.linesOf(posted, true)).toEqual([
    'GIFTS 5200 40.00',
    'GENERAL 5200 -40.00',
    'GIFTS 2400 -40.00',
    'GENERAL 1400 40.00',
  ]);
});

test.each([
  [journal(supplies('CHEM-SEED'), supplies('PHYS-OPS'), '500.01'), 'insufficient_funds'],
  [journal(supplies('CHEM-OPS'), onGl('2100')), 'gl_protected'],
  [journal(supplies('CHEM-OPS'), onGl('1640')), 'gl_protected'],
  [journal(supplies('CHEM-OPS'), onGl('4000')), 'object_needed'],
  [journal(supplies('CHEM-OPS'), onGl('2402')), 'required'],
  [journal(supplies('CHEM-OPS'), { account: 'CHEM-OPS' }), 'one_of'],
  [journal(supplies('CHEM-OPS'), onGl('1100'), '1.00', { isAdjustment: true }), 'not_year_end'],
  [{ ...journal({}, {}), lines: [{ ...supplies('CHEM-OPS'), debit: '5.00' }] }, 'unbalanced'],
])('a bad journal is refused: %#', async (body, code) =>
  expect(await refusalCodes(books.submit(body))).toEqual([code]),
);

test('cash that a checked fund lacks cannot leave it', async () => {
  const waiting = await books.spend(journal(onGl('1203', 'CAFE'), onGl('1100', 'CAFE'), '300.01'));
  expect(waiting).toMatchObject({ status: 'routing', postingProblems: [{ code: 'insufficient_cash' }] });
});

test('a reversal between funds takes back what was owed, and leaves no new debt', async () => {
  const { number } = await books.spend(journal(supplies('CHEM-GIFTS'), supplies('PHYS-OPS')));
  const reversal = await books.spend({ type: 'journal-reversal', journal: number, description: 'Wrong' });
  expect(books.linesOf(reversal, true).slice(2)).toEqual(['GIFTS 2400 40.00', 'GENERAL 1400 -40.00']);
});

test('a journal is reversed once', async () => {
  const { number } = await books.spend(journal(supplies('0010'), onGl('1100', '0010')));
  const reversal = { type: 'journal-reversal', journal: number, description: 'Wrong' };
  const [first, second] = [await books.submit(reversal), await books.submit(reversal)];
  expect(books.linesOf(await books.approveAndPost(first))).toEqual(['5200 -40.00', '1100 40.00']);
  expect((await books.approveAndPost(second)).postingProblems).toMatchObject([{ code: 'already_reversed' }]);
});

test('a billing moves the cash at once, unless it is paid later', async () => {
  const bill = {
    type: 'billing',
    sellerAccount: 'CAFE',
    revenueObject: '4400',
    description: 'Lunch',
    lines: [{ ...supplies('MARINE-OPS'), amount: '9.00' }],
  };
  const charged = ['GENERAL 5200 9.00', 'AUX 4000 -9.00'];
  expect(books.linesOf(await books.spend({ ...bill, billNumber: '1' }), true)).toEqual([
    ...charged,
    'GENERAL 1100 -9.00',
    'AUX 1100 9.00',
  ]);
  expect(books.linesOf(await books.spend({ ...bill, billNumber: '2', paidLater: true }), true)).toEqual([
    ...charged,
    'GENERAL 2502 -9.00',
    'AUX 1502 9.00',
  ]);
});

test('an accrual reverses itself on its day, and only then', async () => {
  const accrual = await books.spend(
    journal(supplies('CHEM-SEED'), onGl('2210'), '200.00', { reverseOn: '2026-10-01' }),
  );
  await keepHouse(books.context);
  expect((await books.funds('CHEM-SEED')).actual).toBe('200.00');
  await books.goTo('2026-10-02');
  await keepHouse(books.context);
  await keepHouse(books.context);
  expect((await books.funds('CHEM-SEED')).actual).toBe('0.00');
  const [link, ...others] = (await books.read(accrual.id)).links;
  expect(others).toEqual([]);
  expect(await books.read(link.id)).toMatchObject({ status: 'posted', entries: [{ date: '2026-10-01' }] });
  expect(await books.faults()).toEqual([]);
});

test('nothing is charged to an object code whose GL account is frozen', async () => {
  await changeRow(books.context, 'gl-accounts', '5800', { frozen: true });
  const body = journal({ account: 'CHEM-GIFTS', object: '8010' }, supplies('CHEM-GIFTS'));
  expect(await refusalCodes(books.submit(body))).toEqual(['frozen']);
});
