import { masked } from '../../../engine/access/secrets.ts';
import { type CalendarDate, formatDate } from '../../../engine/calendar.ts';
import { groupBy, unique } from '../../../engine/collections.ts';
import { type Amount, formatAmount, money, sum, toAmount, totalAmount } from '../../../engine/money.ts';
import { counted } from '../../../engine/words.ts';
import type { Interest } from '../interest/interest.ts';
import type { PaidLine, Payment } from './payment.ts';

// What a payee is told of a payment, on a stub, in a remittance advice and by e-mail.

/** No money moved, or it came back. */
export const isUndone = ({ status }: Pick<Payment, 'status'>): boolean =>
  status === 'voided' || status === 'returned' || status === 'stale';

export interface AdviceRow {
  readonly kind: 'invoice' | 'credit' | 'interest';
  readonly invoiceNumber: string;
  readonly invoiceDate: CalendarDate | null;
  /** The number of our document. */
  readonly document: string;
  readonly description: string;
  readonly amount: Amount;
  readonly discount: Amount;
  readonly net: Amount;
}

const lateness = ({ days, percent }: Interest): string => `${counted(days, 'day')} late at ${percent}% a year`;

function rowOf(lines: readonly [PaidLine, ...PaidLine[]]): AdviceRow {
  const [{ invoiceNumber, invoiceDate, number }] = lines;
  const [amount, discount] = [totalAmount(lines), sum(lines.map((line) => line.discount))];
  return {
    kind: amount.isNegative() ? 'credit' : 'invoice',
    invoiceNumber,
    invoiceDate,
    document: number,
    description: unique(lines.map(({ description }) => description)).join('; '),
    amount: toAmount(amount),
    discount: toAmount(discount),
    net: toAmount(amount.minus(discount)),
  };
}

/** A row for each line or for each document, then the interest that is paid with them. They add up to the payment. */
export function adviceRowsOf({ lines, interest }: Pick<Payment, 'lines' | 'interest'>, by: 'line' | 'document') {
  const paid = interest
    .filter(({ outcome }) => outcome === 'paid')
    .map(
      (earned): AdviceRow => ({
        kind: 'interest',
        invoiceNumber: earned.invoiceNumber,
        invoiceDate: null,
        document: '',
        description: lateness(earned),
        amount: earned.amount,
        discount: '0.00',
        net: earned.amount,
      }),
    );
  const groups = groupBy(lines, (line) => (by === 'line' ? line : line.documentId));
  return [...[...groups.values()].map(rowOf), ...paid];
}

const SEQUELS: Partial<Record<Interest['outcome'], string>> = {
  voucher: 'It will be paid separately.',
  noted: 'That is below the least that is paid, so it is only noted.',
};

/** Of the interest that is not in the payment. */
export const interestNotesOf = ({ interest }: Pick<Payment, 'interest'>): string[] =>
  interest.flatMap((earned) => {
    const sequel = SEQUELS[earned.outcome];
    const what = `Invoice ${earned.invoiceNumber} earned ${formatAmount(earned.amount)} of interest, ${lateness(earned)}.`;
    return sequel ? [`${what} ${sequel}`] : [];
  });

export function howPaid({ method, number, reference, payee, date, amount }: Payment): string {
  const on = formatDate(date);
  if (money(amount).isZero()) return `Your credits settled these invoices on ${on}, so no money is sent.`;
  if (method === 'ach')
    return `It is paid by ACH to your account ${masked(payee.ach?.accountNumber ?? '')}, to settle on ${on}.`;
  return method === 'check'
    ? `It is paid by check ${number}, dated ${on}.`
    : `It was paid on ${on}, with the reference ${reference}.`;
}
