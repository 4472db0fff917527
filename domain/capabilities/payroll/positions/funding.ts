import type { CalendarDate } from '../../../engine/calendar.ts';
import { groupBy } from '../../../engine/collections.ts';
import { fundsChangesOf, type Shortfall, shortfallProblem } from '../../../engine/ledger/funds.ts';
import { money, toAmount } from '../../../engine/money.ts';
import type { Problem } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { type Change, encumbranceEntry, keyOf } from './encumbrance.ts';

/** A change that could not be made, and why. */
export interface Unfunded extends Change {
  readonly problem: Problem;
}

/**
 * Chooses the changes to leave out, so that the rest fit a budget which the funds check found short.
 * Releases make room first. The others are served in the order given.
 */
function crowdedOutOf(lookups: Lookups, changes: readonly Change[], short: Shortfall, date: CalendarDate): Unfunded[] {
  const needs = changes
    .filter(({ of }) => short.change.accounts.includes(of.account))
    .map((change) => {
      const effects = fundsChangesOf(lookups, [encumbranceEntry(lookups, [change], 'costing', date)]);
      return { change, needed: effects.find(({ key }) => key === short.change.key)?.encumbered ?? '0.00' };
    });
  const isRelease = ({ needed }: (typeof needs)[number]) => money(needed).lessThanOrEqualTo(0);
  let room = needs.filter(isRelease).reduce((left, { needed }) => left.minus(needed), money(short.available));
  const unfunded: Unfunded[] = [];
  for (const { change, needed } of needs.filter((need) => !isRelease(need))) {
    if (room.greaterThanOrEqualTo(needed)) room = room.minus(needed);
    else unfunded.push({ ...change, problem: shortfallProblem({ ...short, needed, available: toAmount(room) }, null) });
  }
  return unfunded;
}

/** Under category control one change can be short in two budgets, and its problem then names both. */
export function crowdedOut(
  lookups: Lookups,
  changes: readonly Change[],
  shortfalls: readonly Shortfall[],
  date: CalendarDate,
): Unfunded[] {
  const all = shortfalls.flatMap((short) => crowdedOutOf(lookups, changes, short, date));
  return [...groupBy(all, ({ of }) => keyOf(of)).values()].map((same) => ({
    ...same[0],
    problem: { ...same[0].problem, message: same.map(({ problem }) => problem.message).join(' ') },
  }));
}
