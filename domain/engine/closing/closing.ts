import { ADJUSTMENT_PERIOD, datesOfPeriod, type FiscalPeriod, formatMonth } from '../calendar.ts';
import { boolean, fiscalYearField, integer, optional } from '../fields.ts';
import type { Lookups } from '../tables/lookups.ts';
import { periods } from '../tables/organization.ts';
import type { Vocabulary } from '../vocabulary.ts';

export const CLOSING_FIELDS = {
  fiscalYear: fiscalYearField(),
  period: integer('Period', 1, ADJUSTMENT_PERIOD, {
    hint: 'It closes with every month before it. 13 closes the year.',
  }),
  isDryRun: boolean('Dry run', { hint: 'Says what would happen, and changes nothing.' }),
};

export const YEAR_FIELDS = { fiscalYear: optional(CLOSING_FIELDS.fiscalYear) };
export const CHECKLIST_FIELDS = { ...YEAR_FIELDS, period: optional(CLOSING_FIELDS.period) };

/** Every step of a year's close, by the name that is stored. Those that capabilities bring come before the tables roll. */
export const closingStepsWith = (added: Readonly<Record<string, string>>): Readonly<Record<string, string>> => ({
  checklist: 'Go through the checklist',
  verify: 'Verify the books',
  cancel: 'Cancel what cannot outlive the year',
  ...added,
  tables: 'Roll the tables forward',
  months: 'Close the months',
  books: 'Carry or lapse budgets, and close to fund balance',
});

export const CLOSING_STATUSES = { running: 'Running', done: 'Done', stopped: 'Stopped' } as const;

/** One attempt to close a month or, with period 13, a year. */
export interface Closing extends FiscalPeriod {
  readonly id: string;
  readonly isDryRun: boolean;
  readonly status: keyof typeof CLOSING_STATUSES;
  /** The steps that are done, each with what it did, in sentences. */
  readonly done: readonly { readonly step: string; readonly results: readonly string[] }[];
  /** Why it stopped. */
  readonly problem: string | null;
  readonly startedBy: string;
  readonly startedAt: string;
  readonly finishedAt: string | null;
}

export const closesYear = ({ period }: FiscalPeriod): boolean => period === ADJUSTMENT_PERIOD;

export const stepsOf = ({ closingSteps }: Vocabulary, closing: FiscalPeriod): string[] =>
  closesYear(closing) ? Object.keys(closingSteps) : ['checklist', 'verify', 'months'];

/** The earliest period that is not closed for good, of one year or of any. */
export const nextToClose = (lookups: Lookups, fiscalYear: number | null): FiscalPeriod | undefined =>
  lookups
    .all(periods)
    .filter((row) => row.status !== 'final' && (fiscalYear === null || row.fiscalYear === fiscalYear))
    .sort((a, b) => a.code.localeCompare(b.code))[0];

/** What a close closes, as it reads within a sentence. */
export const nameOfTarget = (lookups: Lookups, target: FiscalPeriod): string =>
  closesYear(target)
    ? `fiscal year ${target.fiscalYear}`
    : formatMonth(datesOfPeriod(target, lookups.institution.firstMonth).last);

export type StepState = 'done' | 'running' | 'stopped' | 'waiting';

/** Every step of a close, with how far it has got and what it did. */
export function progressOf(vocabulary: Vocabulary, closing: Closing) {
  return stepsOf(vocabulary, closing).map((step, index) => {
    const done = closing.done[index];
    const state: StepState = done ? 'done' : index === closing.done.length ? closing.status : 'waiting';
    return { step, title: vocabulary.closingSteps[step] ?? step, state, results: done?.results ?? [] };
  });
}
