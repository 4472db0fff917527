import { addDays, type CalendarDate, endOfMonth } from '../../engine/calendar.ts';
import { date, optional, reference } from '../../engine/fields.ts';
import type { Profile } from '../../engine/ledger/feed-profiles.ts';
import type { Amount } from '../../engine/money.ts';

export const RUN_FIELDS = {
  profile: reference('Feed profile', 'feed-profiles'),
  through: optional(date('Through', { hint: 'The last accounting date to send. If blank, today.' })),
};

export const RUN_STATUSES = {
  running: 'Running',
  made: 'File made',
  empty: 'Nothing sent',
  failed: 'Failed',
} as const;
export type RunStatus = keyof typeof RUN_STATUSES;

export interface ControlTotals {
  readonly records: number;
  /** Of the ledger. In a detail file, each is a record. */
  readonly lines: number;
  readonly debits: Amount;
  readonly credits: Amount;
}

/** What a file took from one GL account of a fund. */
export interface SentTotal {
  readonly fiscalYear: number;
  readonly fund: string;
  readonly gl: string;
  readonly debit: Amount;
  readonly credit: Amount;
}

/** An entry whose lines in a fund were left for a later run. */
export interface HeldEntry {
  readonly entryNumber: number;
  readonly fund: string;
  readonly date: CalendarDate;
  readonly description: string;
  readonly documentId: string | null;
  readonly documentNumber: string | null;
  readonly debits: Amount;
  readonly causes: readonly string[];
}

/** The last day that the Schedule should have sent by today. */
export function dueThrough({ frequency, frozen }: Profile, today: CalendarDate): CalendarDate | null {
  if (frozen || frequency === 'on-demand') return null;
  return frequency === 'daily' ? addDays(today, -1) : endOfMonth(today, -1);
}
