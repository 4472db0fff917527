import { nearestOpen } from '../../engine/banking-days.ts';
import { addDays, type CalendarDate, endOfMonth } from '../../engine/calendar.ts';
import { controlOf } from '../../engine/ledger/controls.ts';
import { isBusinessDay } from '../../engine/routing/business-days.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';

const businessDay = (lookups: Lookups, from: CalendarDate, step: 1 | -1 = 1): CalendarDate =>
  nearestOpen(from, (day) => isBusinessDay(lookups, day), step);

export const nextBusinessDay = (lookups: Lookups, day: CalendarDate): CalendarDate =>
  businessDay(lookups, addDays(day, 1));

/** The time by which a member must deposit on a day, if it has one. */
export function cutOffOn(lookups: Lookups, member: string, day: CalendarDate): string | null {
  const control = controlOf(lookups, member, lookups.periodOf(day).fiscalYear);
  if (!control?.cutOff) return null;
  const endsMonth = day === businessDay(lookups, endOfMonth(day), -1);
  return (endsMonth && control.monthEndCutOff) || control.cutOff;
}

/** The day on which a deposit counts. Where the member has no cut-off, that is the day on which it was made. */
export function effectiveDateOf(
  lookups: Lookups,
  member: string,
  day: CalendarDate,
  time: string | null,
): CalendarDate {
  const cutOff = cutOffOn(lookups, member, day);
  if (cutOff === null) return day;
  return time !== null && time > cutOff ? nextBusinessDay(lookups, day) : businessDay(lookups, day);
}
