import type { CalendarDate } from '../calendar.ts';
import { code, optional, text } from '../fields.ts';
import { MAX_NAME_LENGTH } from '../tables/row.ts';
import type { Parameters } from './parameters.ts';
import { TIMING_FIELDS, type Timing } from './timing.ts';

export const MOST_RECIPIENTS = 50;

export const FORMATS = { pdf: 'PDF', xlsx: 'XLSX', csv: 'CSV' } as const;
export type Format = keyof typeof FORMATS;

/** A request also has `parameters`, `formats` and `recipients`, which are not single values. */
export const REQUEST_FIELDS = {
  name: text('Name', MAX_NAME_LENGTH, { hint: 'What its recipients will know it by.' }),
  report: code('Report', { hint: 'Its name, or its old number.' }),
  ...TIMING_FIELDS,
};

export const NAME_FILTER = { q: optional(text('Search', 200, { hint: 'A name or a report.' })) };

/** What is to be made, and for whom. A run keeps its own, so that later edits leave it as it was. */
export interface Order {
  readonly name: string;
  readonly report: string;
  readonly parameters: Parameters;
  readonly formats: readonly Format[];
  readonly recipients: readonly string[];
}

export interface ReportRequest extends Order, Timing {
  readonly id: string;
  readonly owner: string;
  readonly version: number;
  readonly isPaused: boolean;
  /** The first date that has had no run yet. */
  readonly nextOn: CalendarDate | null;
  /** When it was last timed or resumed. It owes nothing for a close before this. */
  readonly timedAt: string;
}

export const REQUEST_STATES = { scheduled: 'Scheduled', saved: 'Saved', paused: 'Paused', ended: 'Ended' } as const;

export function stateOf(
  { frequency, isPaused, nextOn, endsOn }: ReportRequest,
  today: CalendarDate,
): keyof typeof REQUEST_STATES {
  if (frequency === 'on-demand') return 'saved';
  if (isPaused) return 'paused';
  const hasMore = frequency === 'period-close' ? (endsOn ?? today) >= today : nextOn !== null;
  return hasMore ? 'scheduled' : 'ended';
}
