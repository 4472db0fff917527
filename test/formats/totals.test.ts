import { expect, test } from 'vitest';
import { lines, read } from './reading.ts';

const fileOf = (...rows: string[]) => lines('Area,Vendor,Date,Amount', ...rows);
const ROWS = ['North,Acme,2026-01-05,10.00', 'South,Birch,2026-01-06,20.50'];

test.each([
  'Total,,,30.50',
  ',TOTAL:,,$30.50',
  ',,Grand total,30.50',
  ',Total expenses,,30.50',
  ',,,30.50',
  'Total,,2026-01-31,30.50',
])('%s is skipped with a warning', async (total) => {
  const reading = await read(fileOf(...ROWS, total));
  expect([reading.column('vendor'), reading.codes]).toEqual([['Acme', 'Birch'], ['total_row_skipped']]);
  expect(reading.samples).toHaveLength(2);
});

test('a total may head its rows', async () => {
  expect((await read(fileOf('Total,,,30.50', ...ROWS))).codes).toEqual(['total_row_skipped']);
});

test('a total that disagrees with its rows is an error', async () => {
  const reading = await read(fileOf(...ROWS, 'Total,,,1030.50'));
  expect(reading.problems[1]).toMatchObject({ code: 'total_mismatch', severity: 'error', row: 4, column: 'Amount' });
  expect(reading.problems[1]?.message).toMatch(/1,030\.50.*30\.50/);
});

test('a total is not blamed for an unreadable amount', async () => {
  const reading = await read(fileOf(...ROWS, 'East,Cedar,2026-01-07,ten', 'Total,,,40.50'));
  expect([reading.codes, reading.rowCodes]).toEqual([['total_row_skipped', 'total_unchecked'], ['4:invalid_amount']]);
});

test('subtotals cover their own group', async () => {
  const reading = await read(fileOf(...ROWS, 'Lab Total,,,30.50', 'East,Cedar,,4', 'Subtotal,,,4', 'Total,,,34.50'));
  expect([reading.rowCount, reading.codes]).toEqual([3, Array(3).fill('total_row_skipped')]);
});

test.each(['30.50', '10.00'])('under a filter, the total may be %s', async (amount) => {
  const reading = await read(fileOf(...ROWS, `Total,,,${amount}`), { where: { Area: 'North' } });
  expect([reading.column('amount'), reading.codes]).toEqual([['10.00'], ['total_row_skipped']]);
});

test("a total is checked under the column's decimal mark", async () => {
  const reading = await read(lines('Vendor;Amount', 'Acme;1.000', 'Birch;0,50', 'Total;1.000,50'));
  expect(reading.codes).toEqual(['total_row_skipped']);
});

test.each([
  ['East,Total Office Supply,2026-01-07,30.50', '61.00', []],
  ['East,Total,2026-01-07,5', '35.50', []],
  ['East,Total,2026-01-07,30.50', '61.00', ['possible_total']],
  ['East,Total Office Supply,,5', '35.50', ['possible_total']],
])('the vendor in %s stays a record', async (row, total, codes) => {
  const reading = await read(fileOf(...ROWS, row, `Total,,,${total}`));
  expect([reading.rowCount, reading.codes]).toEqual([3, [...codes, 'total_row_skipped']]);
});

test('a full row is no total, even when few of its columns are read', async () => {
  const reading = await read(lines('Fund,Area,Kind,Vendor,Amount', 'General,North,Expense,Project Total,5'));
  expect([reading.rowCount, reading.codes]).toEqual([1, []]);
});

test('many subtotals give few warnings', async () => {
  const reading = await read(fileOf(...Array(50).fill('North,Acme,,1\nSubtotal,,,1')));
  expect([reading.rowCount, reading.problems.length]).toEqual([50, 10]);
  expect(reading.problems.at(-1)?.message).toContain('40 more');
});
