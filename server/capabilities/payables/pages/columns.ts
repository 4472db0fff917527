import type { ListedPayment } from '../../../../db/capabilities/payables/payments/inquiry.ts';
import type { ListedOmission, ListedRun } from '../../../../db/capabilities/payables/payments/run-inquiry.ts';
import { PAYMENT_FLAGS, type PaymentFlag } from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import {
  labelOfPayment,
  OMISSION_CAUSES,
  PAYMENT_STATUSES,
  type PaymentStatus,
  RUN_STATUSES,
} from '../../../../domain/capabilities/payables/payments/payment.ts';
import { listed } from '../../../../domain/engine/words.ts';
import type { Cell, Tone } from '../../../engine/pages/kit/cells.ts';
import { column } from '../../../engine/pages/kit/columns.ts';
import { paymentPath, runPath } from './places.ts';

export const vendorPath = (code: string): string => `/vendors/${encodeURIComponent(code)}`;

const PAYMENT_TONES: Readonly<Record<PaymentStatus, Tone>> = {
  proposed: 'caution',
  issued: 'info',
  cleared: 'good',
  voided: 'neutral',
  returned: 'bad',
  stale: 'neutral',
};

export const standingOfPayment = ({ status, isStale }: ListedPayment): { text: string; tone: Tone } =>
  isStale ? { text: 'Gone stale', tone: 'caution' } : { text: PAYMENT_STATUSES[status], tone: PAYMENT_TONES[status] };

const RUN_TONES: Readonly<Record<ListedRun['status'], Tone>> = {
  selecting: 'info',
  ready: 'caution',
  issuing: 'info',
  issued: 'good',
  cancelled: 'neutral',
  empty: 'neutral',
};

export const standingOfRun = ({ status, problem }: ListedRun): { text: string; tone: Tone } =>
  problem ? { text: 'Stopped', tone: 'bad' } : { text: RUN_STATUSES[status], tone: RUN_TONES[status] };

export const FLAG_TONES: Readonly<Record<PaymentFlag, Tone>> = {
  bank: 'bad',
  changed: 'bad',
  reissue: 'bad',
  payee: 'caution',
  first: 'caution',
  interest: 'info',
  priority: 'neutral',
};

const asTag = ({ text, tone }: { text: string; tone: Tone }): Cell => ({ value: text, tone });

const invoicesOf = ({ invoices }: ListedPayment) => listed(invoices, 3);

const paymentColumn = column<ListedPayment>;

export const PAYMENT_COLUMN = {
  payment: paymentColumn(
    'text',
    'payment',
    'Payment',
    (one) => ({ value: labelOfPayment(one), link: paymentPath(one.id), note: invoicesOf(one) }),
    { sort: 'number' },
  ),
  vendor: paymentColumn(
    'text',
    'vendor',
    'Vendor',
    ({ vendor, vendorName, payeeName, flags }) => ({
      value: vendorName,
      link: vendorPath(vendor),
      note: flags.includes('payee') ? `Paid to ${payeeName}` : vendor,
    }),
    { sort: 'vendor' },
  ),
  code: paymentColumn('text', 'code', 'Vendor code', ({ vendor }) => vendor, { only: 'download' }),
  payee: paymentColumn('text', 'payee', 'Payee', ({ payeeName }) => payeeName, { only: 'download' }),
  // The gravest is the tag, and the others follow it.
  flags: paymentColumn(
    'text',
    'flags',
    'Flags',
    ({ flags: [first, ...others] }) =>
      first
        ? {
            value: PAYMENT_FLAGS[first],
            tone: FLAG_TONES[first],
            note: others.map((flag) => PAYMENT_FLAGS[flag]).join(' · '),
          }
        : null,
    { only: 'page' },
  ),
  allFlags: paymentColumn(
    'text',
    'allFlags',
    'Flags',
    ({ flags }) => flags.map((flag) => PAYMENT_FLAGS[flag]).join(', '),
    {
      only: 'download',
    },
  ),
  bank: paymentColumn('text', 'bank', 'Bank', ({ bank }) => bank),
  date: paymentColumn('date', 'date', 'Date', ({ date }) => date, { sort: 'date' }),
  status: paymentColumn('text', 'status', 'Status', (one) => asTag(standingOfPayment(one))),
  amount: paymentColumn('amount', 'amount', 'Amount', ({ amount }) => amount, { sort: 'amount' }),
};

const runColumn = column<ListedRun>;

export const RUN_COLUMNS = [
  runColumn(
    'text',
    'run',
    'Run',
    ({ id, number, starterName }) => ({ value: `Run ${number}`, link: runPath(id), note: `Started by ${starterName}` }),
    { sort: 'number' },
  ),
  runColumn('text', 'bank', 'Bank', ({ bankName }) => bankName),
  runColumn('date', 'payOn', 'Pays on', ({ payOn }) => payOn),
  runColumn('text', 'status', 'Status', (run) => asTag(standingOfRun(run))),
  runColumn('integer', 'count', 'Payments', ({ count }) => String(count)),
  runColumn('amount', 'amount', 'Amount', ({ amount }) => amount),
];

const omissionColumn = column<ListedOmission>;

export const OMISSION_COLUMNS = [
  omissionColumn('text', 'voucher', 'Voucher', ({ number, documentId }) => ({
    value: number,
    link: `/documents/${documentId}`,
  })),
  omissionColumn('text', 'vendor', 'Vendor', ({ party }) => party),
  omissionColumn('text', 'cause', 'Cause', ({ cause }) => OMISSION_CAUSES[cause], { sort: 'cause' }),
  omissionColumn('text', 'reason', 'Why', ({ reason }) => reason),
  omissionColumn('amount', 'amount', 'Amount', ({ amount }) => amount, { sort: 'amount' }),
];
