import { type CalendarDate, isCalendarDate, MONTH_NAMES } from '../../../../domain/engine/calendar.ts';
import { halfWidth } from '../text.ts';
import type { Interpretation, Rivalry } from './interpretation.ts';

export type DateOrder = 'dmy' | 'mdy';

export const DATE_ORDERS: Rivalry<DateOrder> = {
  conventions: ['dmy', 'mdy'],
  code: 'date_order',
  descriptions: { dmy: 'the day first', mdy: 'the month first' },
  howToChoose: 'Set the date order (--date-order dmy or mdy).',
  unreadable: {
    code: 'invalid_date',
    reason: 'is not a date from 1900 to 2199. Write it like 2026-07-31, or format the cell as a date.',
  },
};

const MAX_DATE_LENGTH = 64;
const REMEMBERED_DATES = 20_000;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;
const TIME =
  /(?:(?<=\d)t|,? +(?:at )?)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:z|[a-z]{2,3}[tc])? ?(?:[+-]\d\d(?::?\d\d)?)?$/;
const ORDINAL = /(?<=\d)(?:st|nd|rd|th)\b(?: of)?/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const THREE_PARTS = /^(\d+|[a-z]+)(?:[-/., ]+|(?<=\d)(?=[a-z]))(\d+|[a-z]+)(?:[-/., ]+|(?<=[a-z])(?=\d))(\d+)\.?$/;
const MONTHS = MONTH_NAMES.map((name) => name.toLowerCase());

const eitherWay = (date: CalendarDate | null): Interpretation<DateOrder> => ({ dmy: date, mdy: date });

/** Reads the date as written: a time and its zone are dropped, not converted. */
export function interpretDate(text: string, today: CalendarDate): Interpretation<DateOrder> {
  if (text.length > MAX_DATE_LENGTH) return eitherWay(null);
  const bare = halfWidth(text)
    .toLowerCase()
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(WEEKDAY, '')
    .replace(TIME, '')
    .replace(ORDINAL, '');
  const [, first, second, third] = COMPACT.exec(bare) ?? THREE_PARTS.exec(bare) ?? [];
  if (!first || !second || !third) return eitherWay(null);

  if (/^\d{4}$/.test(first)) return eitherWay(dateOf(first, second, third, today));
  const dmy = dateOf(third, second, first, today);
  const mdy = dateOf(third, first, second, today);
  // A month's name shows the order of its own cell, but says nothing about the numeric dates around it.
  return /[a-z]/.test(bare) ? eitherWay(dmy ?? mdy) : { dmy, mdy };
}

/** A long file repeats few dates many times. */
export function dateInterpreter(today: CalendarDate): (text: string) => Interpretation<DateOrder> {
  const known = new Map<string, Interpretation<DateOrder>>();
  return (text) => {
    const interpretation = known.get(text) ?? interpretDate(text, today);
    if (known.size < REMEMBERED_DATES && text.length <= MAX_DATE_LENGTH) known.set(text, interpretation);
    return interpretation;
  };
}

function dateOf(year: string, month: string, day: string, today: CalendarDate): CalendarDate | null {
  const monthAndDay = `${monthNumber(month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  const date = `${year.length === 2 ? fullYear(Number(year), monthAndDay, today) : year}-${monthAndDay}`;
  return isCalendarDate(date) ? date : null;
}

const monthNumber = (month: string): string =>
  month.length < 3 ? month : String(MONTHS.findIndex((name) => name.startsWith(month)) + 1);

/** The latest year with these two digits that puts the date no more than a year after today. */
function fullYear(twoDigits: number, monthAndDay: string, today: CalendarDate): number {
  const latest = Number(today.slice(0, 4)) + (monthAndDay <= today.slice(5) ? 1 : 0);
  return latest - ((latest - twoDigits) % 100);
}
