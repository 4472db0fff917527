import { addDays, type CalendarDate, type FiscalPeriod, fiscalPeriodOf, startOfMonth } from '../calendar.ts';
import { closesYear } from '../closing/closing.ts';
import type { Fields } from '../fields.ts';
import { type Problem, problem } from '../problem.ts';

/** The options of a report that were given, as they would be in its address. */
export type Parameters = Readonly<Record<string, string>>;

export const parametersOf = (values: object): Parameters =>
  Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) => ((value ?? false) === false ? [] : [[name, String(value)]])),
  );

/** Where a problem with one of them is placed in a request. */
export const PARAMETER_PREFIX = 'parameters.';

/** A named span as it stood on a run's own date, so that a run which is late still covers what it was meant to. */
export function pinnedTo(fields: Fields, parameters: Parameters, date: CalendarDate, firstMonth: number): Parameters {
  const { when = '', ...others } = parameters;
  const now = fiscalPeriodOf(date, firstMonth);
  const spans: Record<string, object> = {
    today: { day: date },
    yesterday: { day: addDays(date, -1) },
    'this-month': now,
    'last-month': fiscalPeriodOf(addDays(startOfMonth(date), -1), firstMonth),
    'year-to-date': { fiscalYear: now.fiscalYear },
    'prior-year': { fiscalYear: now.fiscalYear - 1 },
  };
  const span = spans[when];
  return span && Object.keys(span).every((name) => name in fields) ? { ...others, ...parametersOf(span) } : parameters;
}

/** The month that was closed, or the year through it, or the whole of a closed year: as far as the report can say so. */
export function forClosed(fields: Fields, { when, ...others }: Parameters, closed: FiscalPeriod): Parameters {
  const { fiscalYear, period } = closed;
  const span = closesYear(closed) ? { fiscalYear } : { fiscalYear, period, fromPeriod: when === 'year-to-date' && 1 };
  return { ...others, ...parametersOf(Object.fromEntries(Object.entries(span).filter(([name]) => name in fields))) };
}

const FIXED_TIMES = ['fiscalYear', 'period', 'fromPeriod', 'day'];
const SPANS_OF_A_CLOSE = ['this-month', 'last-month', 'year-to-date'];

/** What a close would have to override. */
export const clashesWithClose = (parameters: Parameters): Problem[] =>
  Object.entries(parameters)
    .filter(([name, value]) => FIXED_TIMES.includes(name) || (name === 'when' && !SPANS_OF_A_CLOSE.includes(value)))
    .map(([name]) =>
      problem(
        'set_by_close',
        PARAMETER_PREFIX + name,
        'A run at period close covers the period that was closed.',
        'Leave this blank.',
      ),
    );
