import {
  ADJUSTMENT_PERIOD,
  type CalendarDate,
  datesOfPeriod,
  earlierOf,
  formatMonth,
  laterOf,
  periodCode,
} from '../../engine/calendar.ts';
import type { Facts } from '../../engine/documents/document-type.ts';
import { optional, reference } from '../../engine/fields.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { periods } from '../../engine/tables/organization.ts';

/** Some periods of one fiscal year, with both ends. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Range extends Span {
  readonly fiscalYear: number;
}

export const periodsIn = ({ from, to }: Span): number[] =>
  Array.from({ length: to - from + 1 }, (_, index) => from + index);

export const overlaps = (a: Span, b: Span): boolean => a.from <= b.to && b.from <= a.to;

export const contains = (outer: Span, inner: Span): boolean => outer.from <= inner.from && inner.to <= outer.to;

export const lastDayOf = (lookups: Lookups, fiscalYear: number, period: number): CalendarDate =>
  datesOfPeriod({ fiscalYear, period }, lookups.institution.firstMonth).last;

export function rangeInWords(lookups: Lookups, { fiscalYear, from, to }: Range): string {
  const nameOf = (period: number) =>
    period === ADJUSTMENT_PERIOD ? `period 13 of ${fiscalYear}` : formatMonth(lastDayOf(lookups, fiscalYear, period));
  return from === to ? nameOf(to) : `${nameOf(from)} to ${nameOf(to)}`;
}

export const POST_IN = optional(
  reference('Post in', 'periods', { hint: 'If blank, the first open period from the last one allocated.' }),
);

/** A period's own costs may be allocated after it has closed, but only within its year. */
export function postOnOf(lookups: Lookups, range: Range, postIn: string | null): NonNullable<Facts['postOn']> {
  const isOpen = (period: number) => lookups.find(periods, periodCode({ ...range, period }))?.status === 'open';
  const firstOpen = periodsIn({ from: range.to, to: ADJUSTMENT_PERIOD }).find(isOpen) ?? range.to;
  const posted = lookups.find(periods, postIn) ?? { fiscalYear: range.fiscalYear, period: firstOpen };
  const { first, last } = datesOfPeriod(posted, lookups.institution.firstMonth);
  const date = laterOf(first, earlierOf(lookups.today, last));
  return { date, field: 'postIn', adjusts: posted.period === ADJUSTMENT_PERIOD };
}

export function postInProblems(lookups: Lookups, range: Range, postIn: string | null): Problem[] {
  const posted = lookups.find(periods, postIn);
  if (!posted || (posted.fiscalYear === range.fiscalYear && posted.period >= range.to)) return [];
  const message = `It must post in ${rangeInWords(lookups, { ...range, from: range.to })} or later in the same fiscal year.`;
  return [problem('invalid', 'postIn', message, 'Choose another period, or leave it blank.')];
}
