import { addDays, type CalendarDate, isWeekend, weekdayOf } from './calendar.ts';

const FIXED = ['01-01', '07-04', '11-11', '12-25'];
const JUNETEENTH_FROM = '2021';
const [MONDAY, THURSDAY, FRIDAY] = [1, 4, 5];

/** The holidays that fall on a weekday, each with the first day of the week of the month that it falls in. */
const FLOATING = [
  ['01-15', MONDAY],
  ['02-15', MONDAY],
  ['05-25', MONDAY],
  ['09-01', MONDAY],
  ['10-08', MONDAY],
  ['11-22', THURSDAY],
] as const;

const isFixed = (date: CalendarDate): boolean =>
  FIXED.includes(date.slice(5)) || (date.endsWith('06-19') && date >= JUNETEENTH_FROM);

function isFloating(date: CalendarDate): boolean {
  return FLOATING.some(([from, weekday]) => {
    const first = `${date.slice(0, 5)}${from}`;
    return weekdayOf(date) === weekday && date >= first && date <= addDays(first, 6);
  });
}

/** The Federal Reserve keeps a Sunday holiday on Monday, but stays open before a Saturday one. */
export const isBankingDay = (date: CalendarDate): boolean =>
  !isWeekend(date) &&
  !isFixed(date) &&
  !isFloating(date) &&
  !(weekdayOf(date) === MONDAY && isFixed(addDays(date, -1)));

/** Federal agencies keep a Saturday holiday on the Friday too. */
export const isAgencyDay = (date: CalendarDate): boolean =>
  isBankingDay(date) && !(weekdayOf(date) === FRIDAY && isFixed(addDays(date, 1)));

/** That day if it is open, or else the nearest that is, in one direction. */
export function nearestOpen(
  date: CalendarDate,
  isOpen: (day: CalendarDate) => boolean,
  step: 1 | -1 = 1,
): CalendarDate {
  let day = date;
  while (!isOpen(day)) day = addDays(day, step);
  return day;
}

export function bankingDaysAfter(date: CalendarDate, days = 1): CalendarDate {
  const next = nearestOpen(addDays(date, 1), isBankingDay);
  return days > 1 ? bankingDaysAfter(next, days - 1) : next;
}
