import { addDays, addMonths, type CalendarDate, daysBetween, monthsBetween } from '../../engine/calendar.ts';
import { Money, money, ZERO } from '../../engine/money.ts';
import { type Component, costOf, type Reading, type Schedule } from './asset.ts';

// Each method says what has accumulated by a date. A charge is the difference, so it never matters how often it is asked.

const cents = (value: Money): Money => value.toDecimalPlaces(2);

/** The charge is fixed, and the last month takes the remainder. */
const evenly = (whole: Money, months: number, elapsed: number): Money =>
  elapsed >= months ? whole : Money.min(whole, cents(whole.dividedBy(months)).times(elapsed));

/** A year's charge, from what is still to be depreciated and the months left to do it in. */
type YearsCharge = (left: Money, monthsLeft: number) => Money;

function byYears(whole: Money, months: number, elapsed: number, chargeOf: YearsCharge): Money {
  let taken = ZERO;
  for (let start = 0; start < Math.min(elapsed, months); start += 12) {
    const left = whole.minus(taken);
    const monthsLeft = months - start;
    const charge = monthsLeft <= 12 ? left : Money.min(left, cents(chargeOf(left, monthsLeft)));
    taken = taken.plus(evenly(charge, Math.min(12, monthsLeft), elapsed - start));
  }
  return taken;
}

const straightYear: YearsCharge = (left, monthsLeft) => left.times(12).dividedBy(monthsLeft);

const digitsYear: YearsCharge = (left, monthsLeft) => {
  const years = Math.ceil(monthsLeft / 12);
  return left.times(monthsLeft).dividedBy(years * monthsLeft - 6 * years * (years - 1));
};

/** Twice the straight-line rate on the book value, until straight line gives more. */
const decliningYear =
  ({ salvage, lifeMonths }: Component): YearsCharge =>
  (left, monthsLeft) =>
    Money.max(
      left
        .plus(salvage)
        .times(24)
        .dividedBy(lifeMonths ?? monthsLeft),
      straightYear(left, monthsLeft),
    );

export const unitsAt = (readings: readonly Reading[], date: CalendarDate): number =>
  readings.findLast((reading) => reading.date <= date)?.units ?? 0;

const part = (whole: Money, done: number, all: number): Money =>
  done <= 0 ? ZERO : done >= all ? whole : cents(whole.times(done).dividedBy(all));

function takenSinceOpening(component: Component, schedule: Schedule, readings: readonly Reading[], date: CalendarDate) {
  const { from, until, opening, openingUnits } = schedule;
  const whole = Money.max(ZERO, costOf(component).minus(component.salvage).minus(opening));
  const next = addDays(date, 1);
  const [months, elapsed] = [monthsBetween(from, until), monthsBetween(from, next)];
  switch (component.method) {
    case 'use':
      return part(whole, unitsAt(readings, date) - openingUnits, (component.lifeUnits ?? 0) - openingUnits);
    case 'daily':
      return part(whole, daysBetween(from, next), daysBetween(from, until));
    case 'yearly':
      return byYears(whole, months, elapsed, straightYear);
    case 'sum-of-years':
      return byYears(whole, months, elapsed, digitsYear);
    case 'double-declining':
      return byYears(whole, months, elapsed, decliningYear(component));
    default:
      return evenly(whole, months, elapsed);
  }
}

/** At the end of a day. A method that goes by months counts those that are complete. */
export function accumulatedAt(
  component: Component,
  schedule: Schedule,
  readings: readonly Reading[],
  date: CalendarDate,
): Money {
  const hasBegun = date >= schedule.from && date >= (component.inServiceOn ?? date);
  return hasBegun
    ? takenSinceOpening(component, schedule, readings, date).plus(schedule.opening)
    : money(schedule.opening);
}

/** The first day of a component's life, by its method's convention. */
export function startOfLife({ method }: Component, inServiceOn: CalendarDate, startOfYear: CalendarDate): CalendarDate {
  if (method === 'daily' || method === 'use') return inServiceOn;
  if (method === 'half-year') return addMonths(startOfYear, 6);
  return addMonths(`${inServiceOn.slice(0, 8)}01`, method === 'next-month' ? 1 : 0);
}
