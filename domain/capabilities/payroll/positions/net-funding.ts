import { type Amount, type Money, money, sum, toAmount, ZERO } from '../../../engine/money.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { budgetsOf, type Room } from './budgets.ts';
import { type Change, PARTS, resultOf, totalOfParts } from './encumbrance.ts';

/** What a proposed costing would ask of one account, for the rest of the year. */
export interface NetFunding {
  readonly account: string;
  readonly need: Amount;
  readonly encumbered: Amount;
  /** Negative if the account would get money back. */
  readonly net: Amount;
  /** In the budgets that it is checked against or, if there are none, in its own. */
  readonly available: Amount;
  readonly shortfall: Amount;
}

/** Accounts that share a budget share its room, and what one of them releases is there for the others. */
export function netFundingOf(lookups: Lookups, changes: readonly Change[], room: Room): NetFunding[] {
  const accounts = changes.map((change) => {
    const drawnOn = PARTS.map((part) => budgetsOf(lookups, change.of, part)).map(
      ({ own, enforced }) => enforced ?? own,
    );
    const available = sum(new Map(drawnOn.map((budget) => [budget.key, room.in(budget)])).values());
    return { change, available: toAmount(available), short: [] as Money[] };
  });
  const draws = accounts.flatMap(({ change: { of, by }, short }) =>
    PARTS.map((part) => ({ wanted: money(by[part]), budget: budgetsOf(lookups, of, part).enforced, short })),
  );
  const releasesFirst = draws.toSorted(
    (a, b) => Number(a.wanted.greaterThan(ZERO)) - Number(b.wanted.greaterThan(ZERO)),
  );
  for (const { wanted, budget, short } of releasesFirst) {
    if (budget) short.push(wanted.minus(room.take(wanted, [budget])));
  }
  return accounts.map(({ change, available, short }) => ({
    account: change.of.account,
    need: totalOfParts(resultOf(change)),
    encumbered: totalOfParts(change.of),
    net: totalOfParts(change.by),
    available,
    shortfall: toAmount(sum(short)),
  }));
}
