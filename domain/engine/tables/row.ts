import type { CalendarDate } from '../calendar.ts';
import { boolean, code, date, type Fields, optional, text, type Values } from '../fields.ts';

/** What every row of every table has. */
export type CommonRow = {
  readonly code: string;
  readonly name: string;
  readonly effectiveFrom: CalendarDate | null;
  readonly effectiveTo: CalendarDate | null;
  readonly frozen: boolean;
  /** Counts changes, so that an edit made on a stale copy is refused. */
  readonly revision: number;
};

export type Row<F extends Fields = Fields> = CommonRow & Values<F>;
export const MAX_NAME_LENGTH = 200;

export const NAMED = {
  code: code('Code', { aliases: ['number', 'id'] }),
  name: text('Name', MAX_NAME_LENGTH, { aliases: ['title', 'description'] }),
};

export const DATED = {
  effectiveFrom: optional(date('Effective from', { aliases: ['start date'] })),
  effectiveTo: optional(date('Effective to', { hint: 'The last day on which it can be used.', aliases: ['end date'] })),
  frozen: boolean('Frozen', { hint: 'Stops all use until it is unfrozen.' }),
};

const endsBefore = (a: CommonRow, b: CommonRow): boolean =>
  a.effectiveTo !== null && b.effectiveFrom !== null && a.effectiveTo < b.effectiveFrom;

export const datesOverlap = (a: CommonRow, b: CommonRow): boolean => !endsBefore(a, b) && !endsBefore(b, a);

export type Standing = 'active' | 'frozen' | 'future' | 'ended';

export function standingOf(row: CommonRow, on: CalendarDate): Standing {
  if (row.effectiveTo !== null && row.effectiveTo < on) return 'ended';
  if (row.effectiveFrom !== null && row.effectiveFrom > on) return 'future';
  return row.frozen ? 'frozen' : 'active';
}

/** Plain words before the code: "Office supplies (5310)". */
export const labelOf = (row: Pick<CommonRow, 'code' | 'name'>): string =>
  row.name === row.code ? row.name : `${row.name} (${row.code})`;
