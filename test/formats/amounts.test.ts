import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { ReadingOptions } from '../../domain/engine/imports/reading.ts';
import { lines, read } from './reading.ts';

const readAmounts = (amounts: string[], options?: ReadingOptions) =>
  read(lines('Vendor;Amount', ...amounts.map((amount) => `Acme;${amount}`)), options);

describe('an amount', () => {
  test.each([
    ['151.97', '151.97'],
    ['151,97', '151.97'],
    ['1,250.00', '1250.00'],
    ['1.250,5', '1250.50'],
    ['1,250,000', '1250000.00'],
    ['1\u202f250,00 €', '1250.00'],
    ["CHF 1'250.00", '1250.00'],
    ['12,34,567.00', '1234567.00'],
    ['１２５０．５０', '1250.50'],
    ['(5.00)', '-5.00'],
    ['$ (5.00)', '-5.00'],
    ['5.00-', '-5.00'],
    ['-$5', '-5.00'],
    ['−5 USD', '-5.00'],
    ['-0.00', '0.00'],
    ['$ -', '0.00'],
    ['.5', '0.50'],
    ['12.5000', '12.50'],
    ['1.5197E+02', '151.97'],
    ['151.96999999999997', '151.97'],
    ['9999999999999.99', '9999999999999.99'],
  ])('%s reads as %s', async (written, amount) => {
    const reading = await readAmounts([written]);
    expect([reading.column('amount'), reading.codes, reading.rowCodes]).toEqual([[amount], [], []]);
  });

  test.each([
    ...['n/a', '5%', '12€50', '50¢', '5.00 CR', '5k', '(-5)', '(5', '1,25.00', '1 2', '.', '1.23457E+11'].map(
      (written) => [written, 'invalid_amount'],
    ),
    ['0.125', 'fraction_of_cent'],
    ['10000000000000.00', 'amount_too_large'],
    ['#REF!', 'cell_error'],
    ['', 'required'],
  ])('"%s" is refused as %s', async (written, code) => {
    const reading = await readAmounts(['1.00', written]);
    expect([reading.column('amount'), reading.rowCodes]).toEqual([['1.00', null], [`3:${code}`]]);
  });

  test('reads as itself in any house style', async () => {
    const marks = fc.constantFrom([',', '.'], ['.', ','], [' ', ','], ["'", '.'], ['', '.'], ['', ',']);
    const signs = fc.constantFrom('#', '$#', '# EUR', '-#', '(#)', '#-', '-£#', '€ −#');
    const cents = fc.bigInt(1n, 10n ** 15n - 1n);
    const property = fc.asyncProperty(cents, marks, signs, async (count, [group, mark], sign) => {
      const decimals = String(count % 100n).padStart(2, '0');
      const whole = (count / 100n).toLocaleString('en-US').replaceAll(',', group);
      const reading = await readAmounts([sign.replace('#', `${whole}${mark}${decimals}`)]);
      expect(reading.column('amount')).toEqual([`${/[-−(]/.test(sign) ? '-' : ''}${count / 100n}.${decimals}`]);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("a column's decimal mark", () => {
  test('comes from any row, however late', async () => {
    const reading = await readAmounts([...Array(500).fill('1.250'), '7,50']);
    expect([reading.column('amount')[0], reading.codes]).toEqual(['1250.00', []]);
  });

  test('is asked for when nothing shows it', async () => {
    const reading = await readAmounts(['12', '1.250']);
    expect(reading.codes).toEqual(['ambiguous_decimal_mark']);
    expect(reading.problems[0]?.message).toMatch(/"1\.250" in row 3.*--decimal-mark/);
    expect(reading.column('amount')).toEqual(['12.00', null]);
  });

  test('may not change from row to row', async () => {
    const reading = await readAmounts(['1.50', '2,50']);
    expect(reading.codes).toEqual(['mixed_decimal_mark']);
    expect(reading.problems[0]?.message).toMatch(/"1\.50" in row 2.*"2,50" in row 3/);
  });

  test('when given, never turns 151.97 into 15197', async () => {
    const reading = await readAmounts(['1.250', '151.97'], { decimalMark: ',' });
    expect([reading.column('amount'), reading.rowCodes]).toEqual([['1250.00', null], ['3:invalid_amount']]);
  });
});

test('a column holds one currency, however it is written', async () => {
  expect((await readAmounts(['$5', '6 USD', '7', 'US$8'])).codes).toEqual([]);
  expect((await readAmounts(['$5', '€6'])).codes).toEqual(['mixed_currencies']);
  expect((await readAmounts(['$5', '6 USD', '7 CAD'])).codes).toEqual(['mixed_currencies']);
});
