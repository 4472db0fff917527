/** A calendar date, `YYYY-MM-DD`. These compare correctly as text. */
export type CalendarDate = string;

const DAY_MS = 86_400_000;
const midnight = (date: CalendarDate): Date => new Date(`${date}T00:00:00Z`);
const dateOf = (instant: Date): CalendarDate => instant.toISOString().slice(0, 10);

export function isCalendarDate(text: string): boolean {
  if (!/^(19|20|21)\d\d-\d\d-\d\d$/.test(text)) return false;
  const parsed = midnight(text);
  return !Number.isNaN(parsed.getTime()) && dateOf(parsed) === text;
}

export const addDays = (date: CalendarDate, days: number): CalendarDate =>
  dateOf(new Date(midnight(date).getTime() + days * DAY_MS));

export const daysBetween = (from: CalendarDate, to: CalendarDate): number =>
  (midnight(to).getTime() - midnight(from).getTime()) / DAY_MS;

const monthIndexOf = (date: CalendarDate): number => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;

export const startOfMonth = (date: CalendarDate): CalendarDate => `${date.slice(0, 8)}01`;

export const endOfMonth = (date: CalendarDate, monthsLater = 0): CalendarDate =>
  dateOf(new Date(Date.UTC(Number(date.slice(0, 4)), Number(date.slice(5, 7)) + monthsLater, 0)));

/** The same day of a later month, or its last day if it is shorter. */
export function addMonths(date: CalendarDate, months: number): CalendarDate {
  const last = endOfMonth(date, months);
  return last.slice(8) < date.slice(8) ? last : last.slice(0, 8) + date.slice(8);
}

/** The days of the month do not count. */
export const monthsBetween = (from: CalendarDate, to: CalendarDate): number => monthIndexOf(to) - monthIndexOf(from);

export const isWeekend = (date: CalendarDate): boolean => [0, 6].includes(weekdayOf(date));

/** Sunday is 0. */
export const weekdayOf = (date: CalendarDate): number => midnight(date).getUTCDay();

export const laterOf = (a: CalendarDate, b: CalendarDate): CalendarDate => [a, b].sort()[1] ?? a;

export const earlierOf = (a: CalendarDate, b: CalendarDate): CalendarDate => (laterOf(a, b) === a ? b : a);

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en-US', { timeZone: name }));
  } catch {
    return false;
  }
}

/** Building a formatter costs far more than using one. */
function formatterPerZone(locale: string, options: Intl.DateTimeFormatOptions) {
  const formatters = new Map<string, Intl.DateTimeFormat>();
  return (instant: Date, timeZone: string): string => {
    const formatter = formatters.get(timeZone) ?? new Intl.DateTimeFormat(locale, { ...options, timeZone });
    formatters.set(timeZone, formatter);
    return formatter.format(instant);
  };
}

/** The date on the wall in a time zone. Swedish happens to write dates in ISO order. */
export const dateIn: (instant: Date, timeZone: string) => CalendarDate = formatterPerZone('sv-SE', {
  dateStyle: 'short',
});

/** The time on the wall, as `HH:MM`. */
export const timeIn = formatterPerZone('sv-SE', { timeStyle: 'short' });

export const formatInstant = formatterPerZone('en-US', { dateStyle: 'medium', timeStyle: 'short' });

const mediumDate = formatterPerZone('en-US', { dateStyle: 'medium' });
export const formatDate = (date: CalendarDate): string => mediumDate(midnight(date), 'UTC');

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

export const formatMonth = (date: CalendarDate): string =>
  `${MONTH_NAMES[Number(date.slice(5, 7)) - 1]} ${date.slice(0, 4)}`;

/** A month of a fiscal year. The year is named for the calendar year in which it ends. */
export interface FiscalPeriod {
  readonly fiscalYear: number;
  readonly period: number;
}

export function fiscalPeriodOf(date: CalendarDate, firstMonth: number): FiscalPeriod {
  const year = Number(date.slice(0, 4));
  const month = Number(date.slice(5, 7));
  return {
    fiscalYear: firstMonth > 1 && month >= firstMonth ? year + 1 : year,
    period: ((month - firstMonth + 12) % 12) + 1,
  };
}

/** It follows the twelfth month, and is dated on that month's last day. */
export const ADJUSTMENT_PERIOD = 13;
/** Holds only the entry that closes a year to fund balance, so that reports of the year can leave it out. */
export const CLOSING_PERIOD = 14;

export function datesOfPeriod({ fiscalYear, period }: FiscalPeriod, firstMonth: number) {
  const year = firstMonth > 1 ? fiscalYear - 1 : fiscalYear;
  const month = firstMonth + Math.min(period, 12) - 2;
  const last = dateOf(new Date(Date.UTC(year, month + 1, 0)));
  return { first: period > 12 ? last : startOfMonth(last), last };
}

export const periodCode = ({ fiscalYear, period }: FiscalPeriod): string =>
  `FY${fiscalYear}-${String(period).padStart(2, '0')}`;
