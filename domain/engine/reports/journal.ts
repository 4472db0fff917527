import type { CalendarDate } from '../calendar.ts';
import type { Line } from '../ledger/entry.ts';
import type { GL_TYPES } from '../ledger/gl-purposes.ts';

export interface JournalLine extends Pick<Line, 'member' | 'fund' | 'account' | 'object' | 'amount'> {
  /** Null for the revenue and expense of earlier years that are not closed. */
  readonly gl: { readonly code: string; readonly name: string; readonly type: keyof typeof GL_TYPES } | null;
}

/** An actual entry, for another program's books. */
export interface JournalEntry {
  readonly number: number | null;
  readonly date: CalendarDate;
  readonly description: string;
  readonly document: string | null;
  /** It takes a year's revenue and expense to fund balance. */
  readonly closesYear: boolean;
  readonly lines: readonly JournalLine[];
}
