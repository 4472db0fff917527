import type { JudgedLine } from '../../../../activities/capabilities/payables/payments/read-bank-lines.ts';
import { CURRENCY, LINE_STATUSES } from '../../../../domain/capabilities/payables/payments/bank-line.ts';
import { labelOfPayment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import {
  CAUSES,
  type Candidate,
  isAlarming,
} from '../../../../domain/capabilities/payables/payments/reconciliation.ts';
import type { Tone } from '../../../engine/pages/kit/cells.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { PAYMENTS_TRAIL, paymentPath, RECONCILIATION } from './places.ts';

export const LINES = `${RECONCILIATION}/lines`;
export const OUTSTANDING = `${RECONCILIATION}/outstanding`;
export const BANK_TRAIL = [...PAYMENTS_TRAIL, { label: 'Bank', href: RECONCILIATION }];

export const linePath = (id: string): string => `${LINES}/${id}`;

export const titleOf = ({ checkNumber, description, reference, amount }: JudgedLine): string =>
  checkNumber === null
    ? (description ?? reference ?? (amount.startsWith('-') ? 'Debit' : 'Credit'))
    : `Check ${checkNumber}`;

export function standingOf({ status, finding }: JudgedLine): { text: string; tone: Tone } {
  if (!finding) return { text: LINE_STATUSES[status], tone: status === 'matched' ? 'good' : 'neutral' };
  const { cause } = finding;
  return {
    text: CAUSES[cause],
    tone: isAlarming(cause) ? 'bad' : cause === 'fits' || cause === 'credit' ? 'info' : 'caution',
  };
}

function whyOf({ finding, reason }: JudgedLine): string | null {
  const guess = finding?.suggestions.find(({ label }) => !finding.message.includes(label));
  return finding ? [finding.message, guess ? `It could be ${guess.label}.` : []].flat().join(' ') : reason;
}

const downloaded = (name: 'bank' | 'reference' | 'currency', label: string): Column<JudgedLine> => {
  return { name, label, type: 'text', only: 'download', cell: (line) => ({ value: line[name] }) };
};

export const LINE_COLUMNS: readonly Column<JudgedLine>[] = [
  {
    name: 'transaction',
    label: 'Transaction',
    type: 'text',
    cell: (line) => ({
      value: titleOf(line),
      note: [line.bank, line.account].filter(Boolean).join(' '),
      link: linePath(line.id),
    }),
  },
  { name: 'date', label: 'Date', type: 'date', sort: 'date', cell: ({ date }) => ({ value: date }) },
  {
    name: 'finding',
    label: 'Status',
    type: 'text',
    cell: (line) => ({ value: standingOf(line).text, tone: standingOf(line).tone, note: whyOf(line) }),
  },
  {
    name: 'amount',
    label: 'Amount',
    type: 'amount',
    sort: 'amount',
    cell: ({ amount, currency }) => ({ value: amount, note: currency === CURRENCY ? null : currency }),
  },
  downloaded('currency', 'Currency'),
  downloaded('bank', 'Bank'),
  downloaded('reference', 'Reference'),
  { name: 'why', label: 'Why', type: 'text', only: 'download', cell: (line) => ({ value: whyOf(line) }) },
];

export const PAYMENT_COLUMNS: readonly Column<Candidate>[] = [
  {
    name: 'payment',
    label: 'Payment',
    type: 'text',
    cell: (payment) => ({
      value: labelOfPayment(payment),
      note: payment.runNumber === null ? null : `Run ${payment.runNumber}`,
      link: paymentPath(payment.id),
      flag: payment.status === 'returned' ? { text: 'Returned', tone: 'caution' } : undefined,
    }),
  },
  { name: 'payee', label: 'Payee', type: 'text', cell: ({ payeeName }) => ({ value: payeeName }) },
  { name: 'date', label: 'Dated', type: 'date', sort: 'date', cell: ({ date }) => ({ value: date }) },
  { name: 'amount', label: 'Amount', type: 'amount', sort: 'amount', cell: ({ amount }) => ({ value: amount }) },
];

export const OUTSTANDING_COLUMNS: readonly Column<Candidate & { bank: string }>[] = [
  ...PAYMENT_COLUMNS.slice(0, 2),
  { name: 'bank', label: 'Bank', type: 'text', cell: ({ bank }) => ({ value: bank }) },
  ...PAYMENT_COLUMNS.slice(2),
];
