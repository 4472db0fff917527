import { addDays, type CalendarDate, dateIn, isWeekend } from '../calendar.ts';
import { holidays } from '../tables/holidays.ts';
import type { Lookups } from '../tables/lookups.ts';

const DAY_MS = 86_400_000;

export const isBusinessDay = (lookups: Lookups, date: CalendarDate): boolean =>
  !isWeekend(date) && !lookups.find(holidays, date);

/** The same time of day, that many business days later. Null if no number of days is set. */
export function afterBusinessDays(lookups: Lookups, instant: string, days: number | null): string | null {
  if (days === null) return null;
  const start = dateIn(new Date(instant), lookups.institution.timeZone);
  let elapsed = 0;
  for (let counted = 0; counted < days; ) {
    if (isBusinessDay(lookups, addDays(start, ++elapsed))) counted++;
  }
  return new Date(Date.parse(instant) + elapsed * DAY_MS).toISOString();
}
