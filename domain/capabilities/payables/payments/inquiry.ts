import type { CalendarDate } from '../../../engine/calendar.ts';
import { boolean, choice, date, integer, optional, reference, text } from '../../../engine/fields.ts';
import { PAYABLE_STATUSES } from '../payable.ts';
import type { VendorDetails } from '../payee.ts';
import { OMISSION_CAUSES, PAYMENT_METHODS, PAYMENT_STATUSES, RUN_STATUSES } from './payment.ts';

/** What deserves a second look before a run is released. */
export const PAYMENT_FLAGS = {
  bank: 'New bank details',
  changed: 'Payee changed after approval',
  reissue: 'Paid before, and undone',
  payee: 'Alternate payee',
  first: 'First payment',
  interest: 'Interest',
  priority: 'Priority',
} as const;
export type PaymentFlag = keyof typeof PAYMENT_FLAGS;

export const OWED_STATUSES = {
  outstanding: PAYABLE_STATUSES.outstanding,
  'in-run': PAYABLE_STATUSES['in-run'],
  voided: PAYABLE_STATUSES.voided,
} as const;

const vendor = optional(reference('Vendor', 'vendors', { hint: 'With its locations.' }));
const method = optional(choice('Method', PAYMENT_METHODS));
const bank = optional(reference('Bank', 'banks'));

export const PAYMENT_FILTER = {
  vendor,
  status: optional(choice('Status', PAYMENT_STATUSES)),
  number: optional(text('Number', 60, { hint: 'Check, trace or wire.' })),
  method,
  bank,
  run: optional(integer('Run', 1, 2 ** 31 - 1)),
  from: optional(date('Paid from')),
  to: optional(date('Paid to')),
  stale: boolean('Only checks that have gone stale'),
};

export const OWED_FILTER = {
  vendor,
  status: optional(choice('Status', OWED_STATUSES)),
  dueBy: optional(date('Due by')),
  number: optional(text('Voucher or invoice number', 60)),
  member: optional(reference('Member', 'members')),
  held: boolean('Only those on hold'),
};

export const RUN_FILTER = { status: optional(choice('Status', RUN_STATUSES)), bank };

export const RUN_PAYMENT_FILTER = { vendor, flag: optional(choice('Flag', PAYMENT_FLAGS)), method };

export const OMISSION_FILTER = { cause: optional(choice('Cause', OMISSION_CAUSES)) };

export const ACH_STATES = {
  none: 'Not set up',
  untested: 'Prenote due',
  waiting: 'Prenote sent',
  live: 'Live',
  stopped: 'Stopped',
} as const;

export function achStateOf({ bank: account, achFrom, achStopped }: VendorDetails, today: CalendarDate) {
  if (account === null) return 'none';
  if (achStopped !== null) return 'stopped';
  if (achFrom === null) return 'untested';
  return achFrom > today ? 'waiting' : 'live';
}
