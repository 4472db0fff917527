import { type CalendarDate, formatDate } from '../calendar.ts';
import { type Problem, problem } from '../problem.ts';
import { capitalize } from '../words.ts';
import type { CommonRow } from './row.ts';
import { labelOf, standingOf } from './row.ts';

/** Why a row cannot be used on a date, if it cannot. */
export function unusable(noun: string, row: CommonRow, on: CalendarDate, field: string | null): Problem[] {
  const subject = `${capitalize(noun)} ${labelOf(row)}`;
  const refuse = (code: string, cause: string, mend: string) => [
    problem(code, field, `${subject} ${cause}.`, `Use another, or have it ${mend}.`),
  ];
  switch (standingOf(row, on)) {
    case 'active':
      return [];
    case 'frozen':
      return refuse('frozen', 'is frozen', 'unfrozen');
    case 'ended':
      return refuse('ended', `ended on ${formatDate(row.effectiveTo ?? on)}`, 'extended');
    case 'future':
      return refuse('not_yet_effective', `starts on ${formatDate(row.effectiveFrom ?? on)}`, 'started sooner');
  }
}
