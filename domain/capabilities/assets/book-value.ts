import { addDays, type CalendarDate, daysBetween, endOfMonth, laterOf, monthsBetween } from '../../engine/calendar.ts';
import { unique } from '../../engine/collections.ts';
import { type Amount, Money, money, sum, toAmount, ZERO } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { type Asset, bookValueOf, type Component } from './asset.ts';
import { caughtUp, chargedThrough, lastMonthEnd, rescheduled } from './depreciation.ts';
import { accumulatedAt } from './methods.ts';
import type { MovementKind } from './movements.ts';

// An asset's book value through its life: what the books recorded, with its past before them and its future.

/** The capital movements of one kind that one document, run or import made, added together. */
export interface Booking {
  readonly kind: MovementKind;
  /** Of a monthly charge, the end of its month. Otherwise, when it posted. */
  readonly date: CalendarDate;
  readonly forYear: number;
  readonly isImported: boolean;
  /** It is depreciation, charged or undone. */
  readonly isCharge: boolean;
  readonly cost: Amount;
  readonly accumulated: Amount;
}

export const BASES = { estimated: 'Estimated', recorded: 'Recorded', projected: 'Projected' } as const;
export type Basis = keyof typeof BASES;

export interface ValuePoint {
  readonly date: CalendarDate;
  readonly value: Amount;
  readonly basis: Basis;
  /** What changed it at a stroke, if it did not just depreciate. */
  readonly cause: MovementKind | null;
}

type Depreciating = Pick<Asset, 'class' | 'readings' | 'components'>;

/** Enough for a smooth curve, however long the life. */
const MOST_SAMPLES = 60;

export const endOfYear = (lookups: Lookups, date: CalendarDate): CalendarDate =>
  addDays(lookups.startOfYear(lookups.periodOf(date).fiscalYear + 1), -1);

/** Month ends after one day and up to another, which is the last. Every fiscal year's end is among them. */
function samplesBetween(lookups: Lookups, from: CalendarDate, to: CalendarDate): CalendarDate[] {
  const ends = Array.from({ length: monthsBetween(from, to) + 1 }, (_, month) => endOfMonth(from, month));
  const every = Math.ceil(ends.length / MOST_SAMPLES);
  const kept = ends.filter((end, index) => index % every === 0 || end === endOfYear(lookups, end));
  return unique([...kept, to]).filter((date) => date > from && date <= to);
}

const netOf = (bookings: readonly Booking[]): Money =>
  sum(bookings.map(({ cost, accumulated }) => money(cost).minus(accumulated)));

/**
 * An import books all of an asset's past at once. This spreads it back over those years in the shape of the asset's
 * method, or evenly if that gives none, so that it arrives at exactly what was booked.
 */
function beforeImport(lookups: Lookups, imported: readonly Booking[], first: Component | undefined): ValuePoint[] {
  const [opening] = imported;
  if (!opening) return [];
  const arrival = { value: toAmount(netOf(imported)), basis: 'recorded', cause: 'opening' } as const;
  const through = lastMonthEnd(opening.date);
  if (!first || first.acquiredOn >= through) return [{ ...arrival, date: opening.date }];

  const cost = sum(imported.map((booking) => booking.cost));
  const depreciation = cost.minus(arrival.value);
  const sources = first.sources
    .slice(0, 1)
    .map(({ account }) => ({ account, cost: toAmount(cost), accumulated: '0.00' }));
  const asNew = rescheduled(lookups, { ...first, sources, schedule: null });
  const byMethod = (date: CalendarDate) => (asNew.schedule ? accumulatedAt(asNew, asNew.schedule, [], date) : ZERO);
  const byDays = (date: CalendarDate) => new Money(daysBetween(first.acquiredOn, date));
  const progress = byMethod(through).isZero() ? byDays : byMethod;
  const estimates = samplesBetween(lookups, first.acquiredOn, through)
    .slice(0, -1)
    .map((date): ValuePoint => {
      const taken = depreciation.times(progress(date)).dividedBy(progress(through)).toDecimalPlaces(2);
      return { date, value: toAmount(cost.minus(taken)), basis: 'estimated', cause: null };
    });
  return [
    { date: first.acquiredOn, value: toAmount(cost), basis: 'estimated', cause: 'acquisition' },
    ...estimates,
    { ...arrival, date: through },
  ];
}

/** The last day of depreciation that is still to come. What goes by use cannot be foreseen. */
function endOfLife({ components }: Depreciating): CalendarDate | undefined {
  return components
    .filter((component) => component.method !== 'use' && chargedThrough([component]) !== null)
    .flatMap(({ schedule }) => (schedule ? endOfMonth(addDays(schedule.until, -1)) : []))
    .sort()
    .at(-1);
}

function projection(lookups: Lookups, asset: Depreciating, after: CalendarDate): ValuePoint[] {
  const end = endOfLife(asset);
  if (!end) return [];
  return samplesBetween(lookups, after, laterOf(end, endOfMonth(addDays(after, 1)))).map((date) => ({
    date,
    basis: 'projected',
    cause: null,
    value: toAmount(bookValueOf(...caughtUp(lookups, asset, date).asset.components)),
  }));
}

/** In the order of their dates. `first` is the asset as it was bought, which one that has left no longer holds. */
export function valueOverTime(
  lookups: Lookups,
  asset: Depreciating,
  bookings: readonly Booking[],
  first = asset.components[0],
): ValuePoint[] {
  const points = beforeImport(
    lookups,
    bookings.filter(({ isImported }) => isImported),
    first,
  );
  for (const booking of bookings.filter(({ isImported }) => !isImported)) {
    const last = points.at(-1);
    const change = netOf([booking]);
    if (last && change.isZero()) continue;
    points.push({
      // A month's charge may post after something that happened later.
      date: laterOf(booking.date, last?.date ?? booking.date),
      value: toAmount(change.plus(last?.value ?? ZERO)),
      basis: 'recorded',
      cause: booking.kind === 'depreciation' ? null : booking.kind,
    });
  }
  const last = points.at(-1);
  return last ? [...points, ...projection(lookups, asset, last.date)] : [];
}

export interface YearsDepreciation {
  /** Null for all that it had before it came onto these books. */
  readonly fiscalYear: number | null;
  readonly charged: Amount;
  readonly projected: Amount;
}

export function depreciationByYear(
  lookups: Lookups,
  bookings: readonly Booking[],
  points: readonly ValuePoint[],
): YearsDepreciation[] {
  const years = new Map<number | null, Record<'charged' | 'projected', Money>>();
  function add(year: number | null, part: 'charged' | 'projected', amount: Money) {
    if (amount.isZero()) return;
    const totals = years.get(year) ?? { charged: ZERO, projected: ZERO };
    years.set(year, { ...totals, [part]: totals[part].plus(amount) });
  }
  for (const { kind, date, forYear, isImported, isCharge, accumulated } of bookings) {
    const isCatchUp = isImported && forYear < lookups.periodOf(date).fiscalYear;
    if (kind === 'opening' || kind === 'acquisition' || isCatchUp) add(null, 'charged', money(accumulated));
    else if (isCharge) add(forYear, 'charged', money(accumulated));
  }
  for (const [index, { date, value, basis }] of points.entries()) {
    if (basis === 'projected')
      add(lookups.periodOf(date).fiscalYear, 'projected', money(points[index - 1]?.value ?? value).minus(value));
  }
  return [...years]
    .sort(([a], [b]) => (a ?? 0) - (b ?? 0))
    .map(([fiscalYear, totals]) => ({
      fiscalYear,
      charged: toAmount(totals.charged),
      projected: toAmount(totals.projected),
    }));
}
