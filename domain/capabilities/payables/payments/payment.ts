import type { CalendarDate } from '../../../engine/calendar.ts';
import type { Amount } from '../../../engine/money.ts';
import type { Interest } from '../interest/interest.ts';
import type { Payable } from '../payable.ts';
import type { Payee } from '../payee.ts';

export const PAYMENT_METHODS = {
  check: 'Check',
  ach: 'ACH',
  prenote: 'ACH prenote',
  outside: 'Made outside',
  offset: 'Offset by credits',
} as const;

export const PAYMENT_STATUSES = {
  proposed: 'In a run',
  issued: 'Issued',
  cleared: 'Cleared',
  voided: 'Voided',
  returned: 'Returned',
  stale: 'Stale-dated',
} as const;
export type PaymentStatus = keyof typeof PAYMENT_STATUSES;

export const RUN_STATUSES = {
  selecting: 'Selecting',
  ready: 'Waiting for release',
  issuing: 'Issuing',
  issued: 'Issued',
  cancelled: 'Cancelled',
  empty: 'Nothing to pay',
} as const;

export interface PaidLine
  extends Pick<
    Payable,
    | 'documentId'
    | 'line'
    | 'number'
    | 'invoiceNumber'
    | 'invoiceDate'
    | 'description'
    | 'fund'
    | 'account'
    | 'object'
    | 'amount'
  > {
  /** What was taken. */
  readonly discount: Amount;
}

export interface Payment {
  readonly id: string;
  readonly runId: string | null;
  readonly bank: string;
  readonly method: keyof typeof PAYMENT_METHODS;
  /** Its check number, or the last seven digits of its ACH trace number. */
  readonly number: number | null;
  /** Of one that was made outside. */
  readonly reference: string | null;
  readonly member: string;
  readonly vendor: string;
  /** As it stood when the payment was chosen. */
  readonly payee: Omit<Payee, 'obstacle'>;
  /** Its lines, less discounts, plus any interest that is paid with it. Never negative. */
  readonly amount: Amount;
  readonly date: CalendarDate;
  readonly lines: readonly PaidLine[];
  readonly interest: readonly Interest[];
  readonly priority: boolean;
  readonly enclosure: string | null;
  /** The department that the check goes back to. */
  readonly returnTo: string | null;
  readonly status: PaymentStatus;
  /** When it cleared, or was voided, returned or stale-dated, and why. */
  readonly closedOn: CalendarDate | null;
  readonly reason: string | null;
}

export const labelOfPayment = ({
  method,
  number,
  reference,
}: Pick<Payment, 'method' | 'number' | 'reference'>): string =>
  method === 'outside' ? `Payment ${reference}` : [PAYMENT_METHODS[method], number].filter(Boolean).join(' ');

export type Planned = Omit<Payment, 'id' | 'runId' | 'bank'>;

/** A voucher that a run did not take. */
export interface Omission {
  readonly documentId: string;
  readonly amount: Amount;
  readonly cause: keyof typeof OMISSION_CAUSES;
  readonly reason: string;
}

export const OMISSION_CAUSES = {
  altered: 'Not as approved',
  payee: 'The payee has changed',
  held: 'On hold',
  vendor: 'The vendor cannot be paid',
  credit: 'Credits exceed what is due',
  rate: 'An interest rate is missing',
  outside: 'Paid outside',
  busy: 'In another run or a reversal',
  removed: 'Taken out of the run',
  early: 'Not due yet',
} as const;
