import type { CalendarDate } from '../../engine/calendar.ts';
import { choice, optional, reference, text } from '../../engine/fields.ts';
import type { PROPERTY_USES } from '../../engine/ledger/tables.ts';
import type { Amount } from '../../engine/money.ts';

export const PURCHASE_STATUSES = {
  waiting: 'Waiting',
  routing: 'With the property office',
  assigned: 'In the register',
  dismissed: 'Not an asset',
} as const;

/** A line of the hold file: money that was spent on property, and is not yet in the register. */
export interface Purchase {
  /** Its document's number and its line: `V-000123/2`. */
  readonly code: string;
  readonly documentId: string;
  readonly use: keyof typeof PROPERTY_USES;
  readonly account: string;
  readonly amount: Amount;
  readonly date: CalendarDate;
  readonly description: string;
  readonly party: string | null;
  readonly invoiceNumber: string | null;
  readonly status: keyof typeof PURCHASE_STATUSES;
  /** The capitalization that has it. */
  readonly takenBy: string | null;
  /** Why it was dismissed. */
  readonly reason: string | null;
}

export const PURCHASE_FILTER = {
  q: optional(text('Search', 200, { hint: 'A voucher, a vendor or any words.' })),
  status: optional(choice('Status', PURCHASE_STATUSES, { hint: 'If blank, what is waiting.' })),
  department: optional(reference('Department', 'departments')),
  account: optional(reference('Account', 'accounts')),
};

export const DISMISSAL_FIELDS = { reason: text('Why it is not an asset', 500) };
