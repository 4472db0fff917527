import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { amount, readValues } from '../../domain/engine/fields.ts';
import { formatAmount, negate, sum, toAmount } from '../../domain/engine/money.ts';
import { amountOf, total } from '../support/cents.ts';
import { seed } from '../support/seed.ts';

const LARGEST = 10n ** 15n - 1n;
const cents = fc.bigInt(-LARGEST, LARGEST);
const read = (typed) => readValues({ amount: amount('Amount') }, { amount: typed });

describe('money', () => {
  test('adds up exactly as whole cents do', () => {
    const property = fc.property(fc.array(cents, { maxLength: 500, size: 'max' }), (all) => {
      expect(toAmount(sum(all.map(amountOf)))).toBe(amountOf(total(all)));
    });
    fc.assert(property, { seed });
  });

  test('is cancelled by its negation, and is never minus zero', () => {
    const property = fc.property(cents, (one) => {
      expect(negate(amountOf(one))).toBe(amountOf(-one));
      expect(toAmount(sum([amountOf(one), negate(amountOf(one))]))).toBe('0.00');
    });
    fc.assert(property, { seed, examples: [[0n]] });
  });

  test('reads back as it was shown', () => {
    const property = fc.property(cents, (one) => {
      expect(read(formatAmount(amountOf(one))).values.amount).toBe(amountOf(one));
    });
    fc.assert(property, { seed });
  });

  test('is shown with separators and a true minus sign', () => {
    expect(formatAmount('-1234567.50')).toBe('−1,234,567.50');
  });
});

describe('a typed amount', () => {
  test.each([
    ['1250', '1250.00'],
    [' $1,250.5 ', '1250.50'],
    ['(5.00)', '-5.00'],
    ['-.5', '-0.50'],
    ['-0', '0.00'],
  ])('%j means %s', (typed, meant) => {
    expect(read(typed)).toEqual({ values: { amount: meant }, problems: [] });
  });

  test.each(['1.005', '1,25', '1.250,00', '1e3', '0x10', 'NaN', 'Infinity', '.', '-', '(5', '10000000000000', 12.5])(
    '%j is refused rather than guessed at',
    (typed) => {
      expect(read(typed).problems).toMatchObject([{ code: 'invalid', field: 'amount' }]);
    },
  );
});
