import {
  addDays,
  type CalendarDate,
  dateIn,
  earlierOf,
  endOfMonth,
  fiscalPeriodOf,
  formatDate,
  laterOf,
  timeIn,
  weekdayOf,
} from '../calendar.ts';
import { choice, date, integer, optional, type Values } from '../fields.ts';
import { type Problem, problem } from '../problem.ts';

/** By the institution's clocks. It is ahead of the daily digest. */
export const RUNS_AT = '06:00';

/** After a long outage, dates before these are passed over. */
export const MOST_CAUGHT_UP = 31;

export const FREQUENCIES = {
  'on-demand': 'On demand',
  'on-date': 'On a date',
  daily: 'Daily',
  weekly: 'Weekly',
  monthly: 'Monthly',
  quarterly: 'Quarterly',
  yearly: 'Yearly',
  'period-close': 'At period close',
} as const;
export type Frequency = keyof typeof FREQUENCIES;

/** In the order of `weekdayOf`. */
const WEEKDAYS = {
  sunday: 'Sunday',
  monday: 'Monday',
  tuesday: 'Tuesday',
  wednesday: 'Wednesday',
  thursday: 'Thursday',
  friday: 'Friday',
  saturday: 'Saturday',
} as const;

const MONTHS_APART: Partial<Record<Frequency, number>> = { monthly: 1, quarterly: 3, yearly: 12 };

export const TIMING_FIELDS = {
  frequency: choice('How often', FREQUENCIES),
  runOn: optional(date('Run on', { hint: 'For a request that runs on a date.' })),
  weekday: optional(choice('Day of the week', WEEKDAYS, { blankLabel: 'Monday' })),
  dayOfMonth: optional(
    integer('Day of the month', 1, 31, {
      hint: 'The 1st, if blank. A fiscal quarter’s or year’s run is in its first month.',
    }),
  ),
  startsOn: optional(date('Starts on', { hint: 'Today, if blank.' })),
  endsOn: optional(date('Ends on')),
};

export type Timing = Values<typeof TIMING_FIELDS>;

/** Leaves out what its frequency has no use for, and fills in the usual day. */
export function timingOf({ frequency, runOn, weekday, dayOfMonth, startsOn, endsOn }: Timing): Timing {
  const recurs = frequency !== 'on-demand' && frequency !== 'on-date';
  return {
    frequency,
    runOn: frequency === 'on-date' ? runOn : null,
    weekday: frequency === 'weekly' ? (weekday ?? 'monday') : null,
    dayOfMonth: MONTHS_APART[frequency] ? (dayOfMonth ?? 1) : null,
    startsOn: recurs ? startsOn : null,
    endsOn: recurs ? endsOn : null,
  };
}

function fallsOn({ frequency, weekday, dayOfMonth }: Timing, day: CalendarDate, firstMonth: number): boolean {
  if (frequency === 'weekly') return Object.keys(WEEKDAYS)[weekdayOf(day)] === weekday;
  const apart = MONTHS_APART[frequency];
  if (!apart) return true;
  const wanted = earlierOf(day.slice(0, 8) + String(dayOfMonth).padStart(2, '0'), endOfMonth(day));
  return day === wanted && (fiscalPeriodOf(day, firstMonth).period - 1) % apart === 0;
}

/** The first date, from one on, for which the calendar calls for a run. */
export function nextDate(timing: Timing, from: CalendarDate, firstMonth: number): CalendarDate | null {
  const { frequency, runOn, startsOn, endsOn } = timing;
  if (frequency === 'on-demand' || frequency === 'period-close') return null;
  if (frequency === 'on-date') return runOn !== null && runOn >= from ? runOn : null;
  let day = laterOf(from, startsOn ?? from);
  while (!fallsOn(timing, day, firstMonth)) day = addDays(day, 1);
  return endsOn !== null && day > endsOn ? null : day;
}

/** The dates that are owed a run, and the one after them. */
export function datesDue(timing: Timing, from: CalendarDate, through: CalendarDate, firstMonth: number) {
  const due: CalendarDate[] = [];
  let next = nextDate(timing, from, firstMonth);
  for (; next !== null && next <= through; next = nextDate(timing, addDays(next, 1), firstMonth)) due.push(next);
  return { due: due.slice(-MOST_CAUGHT_UP), next };
}

/** Today once its hour has come, and until then yesterday. */
export const lastDateDue = (now: Date, timeZone: string): CalendarDate =>
  addDays(dateIn(now, timeZone), timeIn(now, timeZone) < RUNS_AT ? -1 : 0);

export function timingProblems(timing: Timing, today: CalendarDate, firstMonth: number): Problem[] {
  const { frequency, runOn, startsOn, endsOn } = timing;
  if (frequency === 'on-date' && runOn === null)
    return [problem('required', 'runOn', 'Run on is required.', 'Fill it in.')];
  if (runOn !== null && runOn < today)
    return [problem('in_the_past', 'runOn', `${formatDate(runOn)} has passed.`, 'Choose today or a later date.')];
  if (endsOn === null) return [];
  if (startsOn !== null && endsOn < startsOn)
    return [problem('dates_reversed', 'endsOn', 'It ends before it starts.', 'Correct a date.')];
  const willRun = frequency === 'period-close' ? endsOn >= today : nextDate(timing, today, firstMonth) !== null;
  return willRun ? [] : [problem('never_runs', 'endsOn', 'It ends before its next run.', 'End it later.')];
}

export function timingWords({ frequency, runOn, weekday, dayOfMonth, startsOn, endsOn }: Timing): string {
  if (runOn !== null) return `On ${formatDate(runOn)}`;
  const of = { quarterly: ' of the fiscal quarter', yearly: ' of the fiscal year' }[frequency as string] ?? '';
  return [
    FREQUENCIES[frequency],
    weekday && `on ${WEEKDAYS[weekday]}`,
    dayOfMonth && `on day ${dayOfMonth}${of}`,
    startsOn && `from ${formatDate(startsOn)}`,
    endsOn && `until ${formatDate(endsOn)}`,
  ]
    .filter(Boolean)
    .join(', ');
}
