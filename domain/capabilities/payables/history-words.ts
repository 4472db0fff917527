import type { Detail, HistoryWords, Words } from '../../engine/history/event.ts';
import { formatAmount, money } from '../../engine/money.ts';
import { listed, uncapitalize } from '../../engine/words.ts';
import type { PayTo } from './pay-to.ts';
import { changesToPayee } from './pay-to.ts';
import type { Payment } from './payments/payment.ts';
import { labelOfPayment } from './payments/payment.ts';

/** Other records are paid for too, and their events name no payment. */
const paymentIn = ({ payment }: Detail): string =>
  payment ? uncapitalize(labelOfPayment(payment as Payment)) : 'its payment';

const payment: Words = (detail) => {
  const { method } = (detail.payment ?? {}) as Partial<Payment>;
  if (!method) return 'paid for it';
  const amount = money(String(detail.amount));
  if (amount.isNegative()) return `took ${formatAmount(amount.abs())} off a payment: ${paymentIn(detail)}`;
  if (method === 'offset') return `settled ${formatAmount(amount)} against the vendor’s credits`;
  return method === 'outside'
    ? `recorded ${paymentIn(detail)} for ${formatAmount(amount)}, made outside Countersign`
    : `paid ${formatAmount(amount)} by ${paymentIn(detail)}`;
};

export const PAYMENT_WORDS: HistoryWords = {
  pay: payment,
  void: (detail) => `voided ${paymentIn(detail)}, so it is owed again`,
  bounce: (detail) => `recorded that the bank returned ${paymentIn(detail)}, so it is owed again`,
  'stale-date': (detail) => `stale-dated ${paymentIn(detail)}, so it is owed again`,
  clear: (detail) => `recorded that ${paymentIn(detail)} cleared the bank`,
  unclear: (detail) => `recorded that ${paymentIn(detail)} has not cleared after all`,
  'confirm-payee': ({ was, payTo }) =>
    `confirmed a change to its ${listed(changesToPayee(was as PayTo, payTo as PayTo).map(({ label, to }) => `${label.toLowerCase()} (now ${to || 'none'})`))}`,
  hold: 'put its payment on hold',
  'release-hold': 'released its payment from hold',
};
