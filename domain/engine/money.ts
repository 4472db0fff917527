import { Decimal } from 'decimal.js';

/** An exact amount with two decimals, such as `"1250.00"`: how money is stored and sent. */
export type Amount = string;

// The default of 20 digits would round large sums.
export const Money = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_UP });
export type Money = Decimal;

/** Digits before the point in any one amount. Columns hold five more, so that sums always fit. */
export const MAX_WHOLE_DIGITS = 13;

export const money = (value: Amount | Money): Money => (typeof value === 'string' ? new Money(value) : value);

export const ZERO = money('0');

export const toAmount = (value: Money): Amount => (value.isZero() ? '0.00' : value.toFixed(2));

export const negate = (amount: Amount): Amount => toAmount(money(amount).negated());

export function sum(amounts: Iterable<Amount | Money>): Money {
  let total = ZERO;
  for (const amount of amounts) total = total.plus(amount);
  return total;
}

export const totalAmount = (items: readonly { readonly amount: Amount | Money }[]): Money =>
  sum(items.map(({ amount }) => amount));

/** For people: `1,250.00`, with a true minus sign. */
export function formatAmount(amount: Amount | Money): string {
  return toAmount(money(amount))
    .replace(/\B(?=(\d{3})+\.)/g, ',')
    .replace('-', '−');
}

/**
 * Parts of an amount, each rounded half up. If they are to make the whole, or would pass it, the largest takes the odd
 * cents, so a split never changes a total.
 */
export function shares(whole: Amount, fractions: readonly Money[], isAll: boolean): Amount[] {
  // Rounded twice, since a fraction such as a third is itself a hair short.
  const parts = fractions.map((fraction) => money(whole).times(fraction).toDecimalPlaces(12).toDecimalPlaces(2));
  let odd = money(whole).minus(sum(parts));
  if (!isAll && sum(parts).abs().lessThanOrEqualTo(money(whole).abs())) return parts.map(toAmount);
  const largestFirst = [...fractions.keys()].sort((a, b) => (fractions[b] ?? ZERO).comparedTo(fractions[a] ?? ZERO));
  for (const index of largestFirst) {
    const wanted = (parts[index] ?? ZERO).plus(odd);
    // No part may change sign. What it cannot give up, the next does.
    const taken = wanted.times(whole).isNegative() ? ZERO : wanted;
    odd = wanted.minus(taken);
    parts[index] = taken;
  }
  return parts.map(toAmount);
}

/**
 * All of an amount, split in proportion to weights of one sign. Rounding is of running totals, so a part never passes
 * its weight unless the whole passes theirs. With no weight at all, the first takes everything.
 */
export function apportion(whole: Amount | Money, weights: readonly (Amount | Money)[]): Money[] {
  const total = sum(weights);
  if (weights.length === 1 || total.isZero()) return weights.map((_, index) => (index === 0 ? money(whole) : ZERO));
  let [weighed, given] = [ZERO, ZERO];
  return weights.map((weight) => {
    weighed = weighed.plus(weight);
    const part = money(whole).times(weighed).dividedBy(total).toDecimalPlaces(2).minus(given);
    given = given.plus(part);
    return part;
  });
}
