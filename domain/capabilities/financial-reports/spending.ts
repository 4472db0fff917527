import { addDays, type CalendarDate, datesOfPeriod, daysBetween, earlierOf } from '../../engine/calendar.ts';
import { type Amount, Money, money, toAmount, ZERO } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';

export interface MonthOfSpending {
  readonly period: number;
  readonly budget: Amount;
  readonly actual: Amount;
  readonly encumbered: Amount;
}

export interface SpendingPoint {
  readonly date: CalendarDate;
  readonly budget: Amount;
  readonly spent: Amount;
}

/** A pace means little until the first payroll is in it. */
const DAYS_BEFORE_PROJECTING = 45;

/**
 * Spending through this year against its budget, and where it would end: at its pace so far or, if that is more, at
 * what is already spent and encumbered. Null where there is neither a budget nor spending.
 */
export function spendingOf(lookups: Lookups, months: readonly MonthOfSpending[]) {
  const { fiscalYear, period: now } = lookups.periodOf(lookups.today);
  const [start, end] = [lookups.startOfYear(fiscalYear), addDays(lookups.startOfYear(fiscalYear + 1), -1)];
  let [budget, spent, encumbered] = [ZERO, ZERO, ZERO];
  const points = Array.from({ length: now }, (_, index): SpendingPoint => {
    const month = months.find(({ period }) => period === index + 1);
    budget = budget.plus(month?.budget ?? 0);
    spent = spent.plus(month?.actual ?? 0);
    encumbered = encumbered.plus(month?.encumbered ?? 0);
    const { last } = datesOfPeriod({ fiscalYear, period: index + 1 }, lookups.institution.firstMonth);
    return { date: earlierOf(last, lookups.today), budget: toAmount(budget), spent: toAmount(spent) };
  });
  if (budget.isZero() && spent.isZero()) return null;
  const [elapsed, days] = [daysBetween(start, lookups.today) + 1, daysBetween(start, end) + 1];
  const atPace = spent.times(days).dividedBy(elapsed).toDecimalPlaces(2);
  const projected = elapsed < DAYS_BEFORE_PROJECTING ? null : toAmount(Money.max(atPace, spent.plus(encumbered)));
  return {
    start,
    end,
    points,
    projected,
    budget: toAmount(budget),
    spent: toAmount(spent),
    encumbered: toAmount(encumbered),
    left: projected && toAmount(budget.minus(money(projected))),
  };
}

export type Spending = NonNullable<ReturnType<typeof spendingOf>>;
