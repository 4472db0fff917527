import {
  ADJUSTMENT_PERIOD,
  addDays,
  type CalendarDate,
  datesOfPeriod,
  earlierOf,
  formatDate,
  laterOf,
} from '../calendar.ts';
import { choice, date, fiscalYearField, integer, optional, type Values } from '../fields.ts';
import { invalid } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';

const MONTHS = {
  'this-month': 'This month',
  'last-month': 'Last month',
  'year-to-date': 'Year to date',
  'prior-year': 'Prior year',
} as const;

const FIXED = {
  fiscalYear: optional(fiscalYearField({ hint: 'This one.' })),
  period: optional(integer('Period', 1, ADJUSTMENT_PERIOD, { hint: '1 to 13.' })),
};

/** For a report of balances. A named span is worked out on each run, which is what a saved request needs. */
export const AS_OF_FIELDS = { when: optional(choice('When', MONTHS, { blankLabel: 'Year to date' })), ...FIXED };

/** For a report of what happened. */
export const SPAN_FIELDS = {
  when: optional(
    choice('When', { today: 'Posted today', yesterday: 'Posted yesterday', ...MONTHS }, { blankLabel: 'Year to date' }),
  ),
  ...FIXED,
  fromPeriod: optional(integer('From period', 1, ADJUSTMENT_PERIOD, { rare: true })),
  day: optional(date('Posted on', { hint: 'Whatever its accounting date.', rare: true })),
};

/** Some periods of one fiscal year or, with `day`, whatever was posted on that day. */
export interface Span {
  readonly fiscalYear: number;
  readonly first: number;
  readonly last: number;
  readonly day: CalendarDate | null;
  /** Its accounting dates. It ends today at the latest. */
  readonly from: CalendarDate;
  readonly to: CalendarDate;
}

type Given = Partial<Values<typeof SPAN_FIELDS>>;

function periodsOf(lookups: Lookups, given: Given): Pick<Span, 'fiscalYear' | 'first' | 'last'> {
  const now = lookups.periodOf(lookups.today);
  const { fiscalYear = null, period = null, fromPeriod = null } = given;
  const yearOf = (year: number) => ({
    fiscalYear: year,
    first: 1,
    last: year === now.fiscalYear ? now.period : ADJUSTMENT_PERIOD,
  });
  if ((fiscalYear ?? period ?? fromPeriod) !== null) {
    const year = yearOf(fiscalYear ?? now.fiscalYear);
    return { ...year, first: fromPeriod ?? period ?? 1, last: period ?? year.last };
  }
  const when = given.when ?? 'year-to-date';
  if (when === 'year-to-date' || when === 'prior-year') return yearOf(now.fiscalYear - Number(when === 'prior-year'));
  const month = when === 'last-month' ? lookups.periodOf(addDays(lookups.monthOf(lookups.today).first, -1)) : now;
  return { fiscalYear: month.fiscalYear, first: month.period, last: month.period };
}

export function spanOf(lookups: Lookups, given: Given): Span {
  const { when, day = null, fiscalYear, period, fromPeriod } = given;
  if ([when, day, fiscalYear ?? period ?? fromPeriod].filter(Boolean).length > 1)
    throw invalid(
      'one_of',
      'when',
      'The time is given in two ways.',
      'Choose a span, or a year and a period, or a day.',
    );
  const periods = periodsOf(lookups, given);
  if (periods.first > periods.last)
    throw invalid('dates_reversed', 'fromPeriod', 'It ends before it starts.', 'Correct a period.');
  const datesOf = (one: number) => datesOfPeriod({ ...periods, period: one }, lookups.institution.firstMonth);
  const from = datesOf(periods.first).first;
  return {
    ...periods,
    day: when === 'today' ? lookups.today : when === 'yesterday' ? addDays(lookups.today, -1) : day,
    from,
    to: laterOf(from, earlierOf(datesOf(periods.last).last, lookups.today)),
  };
}

export function spanWords({ fiscalYear, first, last, day, from, to }: Span): string {
  if (day) return `Posted on ${formatDate(day)}`;
  if (first === ADJUSTMENT_PERIOD) return `Adjustments to fiscal year ${fiscalYear}`;
  return `Fiscal year ${fiscalYear}, ${formatDate(from)} to ${formatDate(to)}${last === ADJUSTMENT_PERIOD ? ', with adjustments' : ''}`;
}

/** From the start of its year. */
export const yearSoFar = (lookups: Lookups, span: Span): Span => ({
  ...span,
  first: 1,
  from: lookups.startOfYear(span.fiscalYear),
});
