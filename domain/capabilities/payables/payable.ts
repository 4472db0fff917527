import type { CalendarDate } from '../../engine/calendar.ts';
import type { Amount } from '../../engine/money.ts';

export const PAYABLE_STATUSES = {
  outstanding: 'Outstanding',
  'in-run': 'In a run',
  paid: 'Paid',
  cleared: 'Cleared',
  voided: 'Voided, and owed again',
  dropped: 'Dropped',
} as const;
export type PayableStatus = keyof typeof PAYABLE_STATUSES;

/** Those that a run, or a payment made elsewhere, may take. */
export const UNPAID: readonly PayableStatus[] = ['outstanding', 'voided'];

export const INTEREST_TREATMENTS = { exempt: 'Exempt', forced: 'Pay it, however small', refused: 'Refuse it' } as const;

export const PAY_BY = { check: 'Check, even if it has ACH', outside: 'Outside Countersign, such as a wire' } as const;

/** One line of a posted voucher or credit memo, as a debt. */
export interface Payable {
  readonly documentId: string;
  readonly line: number;
  readonly number: string;
  readonly vendor: string;
  readonly invoiceNumber: string;
  /** The invoice that it belongs to, however that was spelled. For a credit memo, the one that it reduces. */
  readonly invoiceKey: string;
  readonly invoiceDate: CalendarDate;
  readonly description: string;
  readonly member: string;
  readonly fund: string;
  /** Null if its fund names none, when any bank may pay it. */
  readonly bank: string | null;
  readonly account: string;
  readonly object: string;
  readonly amount: Amount;
  readonly fiscalYear: number;
  readonly postedOn: CalendarDate;
  readonly dueOn: CalendarDate;
  readonly discount: Amount;
  readonly discountBy: CalendarDate | null;
  readonly interestPolicy: string | null;
  readonly interestFrom: CalendarDate | null;
  readonly interest: keyof typeof INTEREST_TREATMENTS | null;
  readonly interestReason: string | null;
  readonly payBy: keyof typeof PAY_BY | null;
  readonly priority: boolean;
  readonly enclosure: string | null;
  readonly returnToDepartment: boolean;
  readonly status: PayableStatus;
  /** Why it is not to be paid for now. */
  readonly hold: string | null;
  /** The reversal that is routing about it. */
  readonly lockedBy: string | null;
  /** Its latest payment. */
  readonly paymentId: string | null;
}
