import { addMonths, type CalendarDate, formatDate } from '../../engine/calendar.ts';
import { formatAmount, money } from '../../engine/money.ts';
import { counted } from '../../engine/words.ts';

const some =
  (one: string, rest: string) =>
  (count: string): string =>
    `It has ${counted(Number(count), one)}${rest}.`;

/** Why something must stay, in the order in which it is said. Each is given what was found: a date, a count or a sum. */
const CAUSES = {
  'not-closed': () => 'It is not closed for good.',
  'no-end': () => 'It has no end date.',
  'not-ended': (on) => `It runs until ${formatDate(on)}.`,
  'ended-recently': (on) => `It ended too recently, on ${formatDate(on)}.`,
  'earlier-year': (year) => `Fiscal year ${year} must be archived first.`,
  'recent-activity': (on) => `Its latest activity, on ${formatDate(on)}, is too recent.`,
  'unfinished-documents': some('document', ' in draft or routing'),
  'open-orders': some('open order', ''),
  'unpaid-vouchers': some('voucher', ' still to be settled'),
  'uncleared-checks': some('check', ' outstanding'),
  committed: (amount) => `${formatAmount(amount)} is encumbered or held.`,
  unspent: (amount) =>
    `${formatAmount(money(amount).abs())} is ${money(amount).isNegative() ? 'overspent' : 'unspent'} in open years.`,
  '1099-due': (year) => `Its 1099 for ${year} is still due.`,
  locations: some('location', ' in use'),
  payee: (vendor) => `It is paid in place of vendor ${vendor}.`,
} satisfies Record<string, (found: string) => string>;

export type Cause = keyof typeof CAUSES;
export type Findings = Readonly<Partial<Record<Cause, string>>>;

export const obstaclesOf = (findings: Findings): { cause: Cause; message: string }[] =>
  (Object.keys(CAUSES) as Cause[]).flatMap((cause) => {
    const found = findings[cause];
    return found === undefined ? [] : [{ cause, message: CAUSES[cause](found) }];
  });

/** The dates that retention is judged by. */
export interface Horizon {
  readonly today: CalendarDate;
  /** What ended or was active on this day or later is too recent. */
  readonly keptFrom: CalendarDate;
  /** Payments from this day on belong to a 1099 that may not have been filed. */
  readonly unreportedFrom: CalendarDate;
}

// A calendar year's 1099s are filed by the end of the next March.
const MONTHS_TO_FILE = 3;

export const horizonOf = (today: CalendarDate, years: number): Horizon => ({
  today,
  keptFrom: addMonths(today, -12 * years),
  unreportedFrom: `${addMonths(today, -MONTHS_TO_FILE).slice(0, 4)}-01-01`,
});
