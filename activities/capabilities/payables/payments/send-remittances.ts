import { buffer } from 'node:stream/consumers';
import {
  discardRemittances,
  listDueRemittances,
  type Remittance,
  updateRemittance,
} from '../../../../db/capabilities/payables/payments/remittances.ts';
import { readPayments } from '../../../../db/capabilities/payables/payments/store.ts';
import { howPaid, interestNotesOf, isUndone } from '../../../../domain/capabilities/payables/payments/advice.ts';
import { labelOfPayment, type Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import { oldestMailable } from '../../../../domain/engine/notices/mail-plan.ts';
import { listed } from '../../../../domain/engine/words.ts';
import { type Context, lookupsOf } from '../../../engine/context.ts';
import { type Mailer, mailEach, retryAfter } from '../../../engine/notices/mailer.ts';
import type { Failure, Letter } from '../../../engine/notices/smtp.ts';

/** Few enough that notices, which go first in each round, never wait long behind a large run. */
const ADVICE_PER_ROUND = 40;

/** It has no links, so that a payee can learn to distrust any mail about payments that has. */
async function letterOf(institution: string, payment: Payment, address: string): Promise<Letter> {
  const { id, payee, amount, lines } = payment;
  // Loaded on first use, since every command loads the manifests and few need the PDF libraries.
  const { adviceFileOf } = await import('./files.ts');
  const { name, contentType, content } = adviceFileOf(institution, payment);
  const invoices = listed(unique(lines.map(({ invoiceNumber }) => invoiceNumber)));
  const paragraphs = [
    `${institution} has made a payment of $${formatAmount(amount)} to ${payee.name}. ${howPaid(payment)}`,
    `It covers ${invoices}. The attached remittance advice has the details.`,
    ...interestNotesOf(payment),
    `-- \nAccounts payable, ${institution}\n`,
  ];
  return {
    id: `remittance.${id}`,
    to: { name: payee.name, address },
    subject: `Remittance advice from ${institution}: ${labelOfPayment(payment)}, $${formatAmount(amount)}`,
    text: paragraphs.join('\n\n'),
    attachments: [{ filename: name, contentType, content: await buffer(content) }],
  };
}

/** One round of the advice that is due. Returns the faults. */
export async function sendDueRemittances(context: Context, mailer: Mailer, signal?: AbortSignal): Promise<unknown[]> {
  const { db } = context;
  await discardRemittances(db, oldestMailable(context.now()));
  const due = await listDueRemittances(db, context.now().toISOString(), ADVICE_PER_ROUND);
  if (due.length === 0) return [];
  const { institution } = await lookupsOf(context);
  // A server that is not there is waited for once in a round.
  let outage: Failure | null = null;

  async function mail({ paymentId, createdAt, mailAttempts: attempts }: Remittance): Promise<void> {
    const [payment] = await readPayments(db, [paymentId]);
    if (!payment?.payee.email || isUndone(payment)) return updateRemittance(db, paymentId, { mailAfter: null });
    const failure =
      outage ?? (await mailer.send(await letterOf(institution.name, payment, payment.payee.email), signal));
    if (!failure) return updateRemittance(db, paymentId, { mailAfter: null, mailedAt: context.now().toISOString() });
    if (failure.kind === 'unavailable') outage = failure;
    const mailAfter = retryAfter(context, mailer, `vendor ${payment.payee.code}`, [{ createdAt, attempts }], failure);
    await updateRemittance(db, paymentId, { mailAfter, mailAttempts: attempts + 1 });
  }
  return mailEach(due, mail, signal);
}
