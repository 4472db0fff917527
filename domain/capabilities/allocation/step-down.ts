import { ADJUSTMENT_PERIOD } from '../../engine/calendar.ts';
import { groupBy } from '../../engine/collections.ts';
import type { Charge } from '../../engine/ledger/entry.ts';
import { type Amount, apportion, Money, money, negate, sum, toAmount, totalAmount, ZERO } from '../../engine/money.ts';
import { periodsIn, type Span } from './range.ts';
import type { Pool } from './tables.ts';

// The arithmetic of an allocation. It sees only direct spending, so earlier runs never change what a range should bear.

/** A pool, with its targets and the category that its charges fall in. */
export interface PlannedPool
  extends Pick<
    Pool,
    | 'code'
    | 'name'
    | 'step'
    | 'account'
    | 'category'
    | 'creditObject'
    | 'chargeObject'
    | 'method'
    | 'statistic'
    | 'baseCategory'
    | 'rate'
    | 'varianceAccount'
  > {
  readonly chargeCategory: string;
  /** `weight` is its percent or its units, or null where the base is its spending. */
  readonly targets: readonly { readonly account: string; readonly weight: Amount | null }[];
}

/** Periods through which the same pools and targets are in effect. */
export interface Stretch extends Span {
  readonly pools: readonly PlannedPool[];
}

/** What an account spent, other than by allocation. */
export interface Spent {
  readonly account: string;
  readonly category: string;
  readonly period: number;
  readonly amount: Amount;
}

/** What became of one pool over one stretch. */
export interface Step extends Span {
  readonly pool: Omit<PlannedPool, 'targets'>;
  readonly spent: Amount;
  /** From pools of earlier steps. */
  readonly received: Amount;
  readonly shares: readonly { readonly account: string; readonly base: Amount; readonly amount: Amount }[];
  /** What the shares leave: a rate's variance, or everything if there was no base to divide by. */
  readonly variance: Amount;
}

export interface PoolCharge extends Omit<Charge, 'memo'> {
  readonly pool: string;
}

type Source = Pick<Pool, 'account' | 'category'>;
type Cost = Omit<Spent, 'period'>;

export const drawsOn = (source: Source, cost: Omit<Cost, 'amount'>): boolean =>
  source.account === cost.account && (source.category === null || source.category === cost.category);

/** Every account that a pool can charge. */
export const receiversOf = ({ targets, varianceAccount }: PlannedPool): string[] => [
  ...targets.map(({ account }) => account),
  ...(varianceAccount === null ? [] : [varianceAccount]),
];

function sharesOf(pool: PlannedPool, cost: Money, bases: readonly Money[], span: Span): Money[] {
  if (pool.method !== 'rate') return sum(bases).isZero() ? [] : apportion(cost, bases);
  const months = periodsIn(span).filter((period) => period !== ADJUSTMENT_PERIOD).length;
  const rate = money(pool.rate ?? '0');
  // A month's charge is rounded first, so that a year of it is twelve times one month.
  return bases.map((base) =>
    pool.statistic === null
      ? base.times(rate).dividedBy(100).toDecimalPlaces(2)
      : base.times(rate).toDecimalPlaces(2).times(months),
  );
}

function givenBy({ pool, shares, variance }: Step): Pick<Charge, 'account' | 'amount'>[] {
  return [...shares, ...(pool.varianceAccount === null ? [] : [{ account: pool.varianceAccount, amount: variance }])];
}

const totalFor = (source: Source, costs: readonly Cost[]): Money =>
  totalAmount(costs.filter((cost) => drawsOn(source, cost)));

/**
 * Each pool in the order of its step, passing on what the pools before it have charged it. Proportions come from the
 * run's whole `range`, so that a change to one pool's targets does not shift the shares of another.
 */
export function stepDown({ pools, ...stretch }: Stretch, spending: readonly Spent[], range: Span = stretch): Step[] {
  const direct = groupBy(spending, ({ account }) => account);
  const spentBy = (source: Source, { from, to }: Span) =>
    totalFor(source, direct.get(source.account)?.filter(({ period }) => from <= period && period <= to) ?? []);
  const passed: Cost[] = [];

  return pools
    .toSorted((a, b) => a.step - b.step)
    .map((planned) => {
      const { targets, ...pool } = planned;
      const [spent, received] = [spentBy(pool, stretch), totalFor(pool, passed)];
      const bases = targets.map(({ account, weight }) => {
        if (weight !== null) return money(weight);
        const target = { account, category: pool.baseCategory };
        // A net refund gives back its charge at a rate, but cannot be a part of a whole.
        return pool.method === 'rate' ? spentBy(target, stretch) : Money.max(spentBy(target, range), 0);
      });
      const amounts = sharesOf(planned, spent.plus(received), bases, stretch);
      const step: Step = {
        ...stretch,
        pool,
        spent: toAmount(spent),
        received: toAmount(received),
        shares: targets.map(({ account }, index) => ({
          account,
          base: toAmount(bases[index] ?? ZERO),
          amount: toAmount(amounts[index] ?? ZERO),
        })),
        variance: toAmount(spent.plus(received).minus(sum(amounts))),
      };
      passed.push(...givenBy(step).map((given) => ({ ...given, category: pool.chargeCategory })));
      return step;
    });
}

/** Charges that differ only in amount, added together. Those that come to nothing are left out. */
export function combined(charges: readonly PoolCharge[]): PoolCharge[] {
  return [...groupBy(charges, ({ pool, account, object }) => [pool, account, object].join('\n')).values()]
    .map((same) => ({ ...same[0], amount: toAmount(totalAmount(same)) }))
    .filter(({ amount }) => !money(amount).isZero());
}

export const undone = (charges: readonly PoolCharge[]): PoolCharge[] =>
  charges.map((charge) => ({ ...charge, amount: negate(charge.amount) }));

/** What some steps come to: each pool is credited with exactly what its receivers are charged. */
export function chargesOf(steps: readonly Step[]): PoolCharge[] {
  return combined(
    steps.flatMap((step) => {
      const { code: pool, account: source, creditObject, chargeObject } = step.pool;
      const given = givenBy(step).map(({ account, amount }) => ({ pool, account, object: chargeObject, amount }));
      const credit = toAmount(totalAmount(given).negated());
      return [{ pool, account: source, object: creditObject, amount: credit }, ...given];
    }),
  );
}

/** What must still be posted for the steps to stand, given what has been. */
export const stillToPost = (steps: readonly Step[], posted: readonly PoolCharge[]): PoolCharge[] =>
  combined([...chargesOf(steps), ...undone(posted)]);
