import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, overlaps, type Span } from '../../domain/capabilities/allocation/range.ts';
import {
  chargesOf,
  combined,
  type PlannedPool,
  type PoolCharge,
  type Spent,
  stepDown,
  stillToPost,
} from '../../domain/capabilities/allocation/step-down.ts';
import { amountOf, centsOf, total } from '../support/cents.ts';
import { seed } from '../support/seed.ts';

const ACCOUNTS = ['A', 'B', 'C', 'D', 'E', 'F'];
const POOLS = 3;

const cents = (min: bigint, max: bigint) => fc.bigInt(min, max).map(amountOf);
const category = fc.constantFrom('PAY', 'OTHER');
const period = fc.integer({ min: 1, max: 13 });

/** It draws on the account at its own place, and charges only accounts after that. */
const poolAt = (place: number): fc.Arbitrary<PlannedPool> => {
  const later = ACCOUNTS.slice(place + 1);
  return fc
    .record({
      method: fc.constantFrom('percent', 'base', 'rate'),
      category: fc.option(category),
      chargeCategory: category,
      byStatistic: fc.boolean(),
      varianceAccount: fc.option(fc.constantFrom(...later)),
      rate: fc.constantFrom('0.333333', '12.5', '140'),
      targets: fc.uniqueArray(fc.record({ account: fc.constantFrom(...later), weight: cents(0n, 10_000n) }), {
        minLength: 1,
        selector: ({ account }) => account,
      }),
    })
    .map(({ byStatistic, targets, ...pool }) => ({
      ...pool,
      code: `P${place}`,
      name: `Pool ${place}`,
      step: place + 1,
      account: ACCOUNTS[place],
      creditObject: 'OUT',
      chargeObject: 'IN',
      baseCategory: null,
      statistic: byStatistic ? 'units' : null,
      varianceAccount: pool.method === 'rate' ? pool.varianceAccount : null,
      targets: byStatistic || pool.method === 'percent' ? targets : targets.map((one) => ({ ...one, weight: null })),
    }));
};

const pools = fc.tuple(...Array.from({ length: POOLS }, (_, place) => poolAt(place))).map((all) => all.toReversed());
const spending: fc.Arbitrary<Spent[]> = fc.array(
  fc.record({ account: fc.constantFrom(...ACCOUNTS), category, period, amount: cents(-50_000n, 10n ** 11n) }),
  { minLength: 5, maxLength: 60, size: 'max' },
);
const span = fc.tuple(period, period).map(([a, b]): Span => ({ from: Math.min(a, b), to: Math.max(a, b) }));

const sumOf = (parts: readonly { amount: string }[]) => total(parts.map(({ amount }) => centsOf(amount)));
const sorted = (charges: readonly PoolCharge[]) => charges.map((one) => Object.values(one).join(' ')).sort();

test('every cent in a pool is either shared out or its variance, and each pool’s charges balance', () => {
  const property = fc.property(pools, spending, span, (all, spent, range) => {
    const steps = stepDown({ ...range, pools: all }, spent);
    for (const { pool, shares, variance, ...step } of steps) {
      const cost = centsOf(step.spent) + centsOf(step.received);
      const base = total(shares.map((share) => centsOf(share.base)));
      expect(sumOf(shares) + centsOf(variance)).toBe(cost);
      expect(sumOf(chargesOf(steps).filter((charge) => charge.pool === pool.code))).toBe(0n);
      if (pool.method === 'rate' || base === 0n) continue;
      expect(variance).toBe('0.00');
      // No share is more than a cent from its exact part.
      for (const share of shares)
        expect((centsOf(share.amount) * base - cost * centsOf(share.base)) ** 2n <= base ** 2n).toBe(true);
    }
  });
  fc.assert(property, { seed });
});

test('a pool of a whole account is left with nothing but a variance that it keeps', () => {
  const property = fc.property(pools, spending, (all, spent) => {
    const steps = stepDown({ from: 1, to: 13, pools: all }, spent);
    for (const { pool, variance } of steps.filter((step) => step.pool.category === null)) {
      const left = sumOf([...spent, ...chargesOf(steps)].filter(({ account }) => account === pool.account));
      expect(amountOf(left)).toBe(pool.varianceAccount === null ? variance : '0.00');
    }
  });
  fc.assert(property, { seed });
});

test('whatever was run before, and on whatever costs, a run of the year leaves what one run alone would', () => {
  const runs = fc.array(fc.record({ range: span, known: fc.nat(60) }), { maxLength: 8 });
  const property = fc.property(pools, spending, runs, (all, spent, earlier) => {
    const live: { range: Span; charges: PoolCharge[] }[] = [];
    function run(range: Span, known: readonly Spent[]) {
      const within = live.filter((one) => overlaps(range, one.range));
      if (!within.every((one) => contains(range, one.range))) return null;
      const posted = within.flatMap((one) => one.charges);
      const charges = stillToPost(stepDown({ ...range, pools: all }, known), posted);
      live.push({ range, charges });
      return charges;
    }
    for (const { range, known } of earlier)
      if (run(range, spent.slice(0, known))) expect(run(range, spent.slice(0, known))).toEqual([]);

    const year = { from: 1, to: 13 };
    run(year, spent);
    expect(sorted(combined(live.flatMap(({ charges }) => charges)))).toEqual(
      sorted(chargesOf(stepDown({ ...year, pools: all }, spent))),
    );
  });
  fc.assert(property, { seed });
});
