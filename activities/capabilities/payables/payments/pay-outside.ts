import { readVouchered } from '../../../../db/capabilities/payables/interest.ts';
import { assignToPayments } from '../../../../db/capabilities/payables/payables.ts';
import { insertPayments } from '../../../../db/capabilities/payables/payments/store.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { paymentOf } from '../../../../domain/capabilities/payables/payments/plan.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import { amount, date, readValues, reference, referencesIn, text } from '../../../../domain/engine/fields.ts';
import { referencesOfLines } from '../../../../domain/engine/ledger/references.ts';
import { formatAmount, money, sum, toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import { conflict, forbidden, invalid, refuseErrors } from '../../../../domain/engine/problem.ts';
import { unknownReferences } from '../../../../domain/engine/tables/row-rules.ts';
import { type Context, inTransaction, newId } from '../../../engine/context.ts';
import { alreadyDone } from '../../../engine/idempotency.ts';
import { lockUnpaidLines } from '../hold-payable.ts';
import { raiseInterestVouchers } from '../raise-interest.ts';
import { postPayments, recordInterest, recordOnVouchers } from './book-payments.ts';
import { payeesOf } from './payees.ts';

export const OUTSIDE_FIELDS = {
  bank: reference('Paid from bank', 'banks'),
  date: date('Paid on'),
  reference: text('Reference', 60, { hint: 'The number of the wire or the hand-written check.' }),
  amount: amount('Amount', { hint: 'All that is owed, with or without its discount.' }),
};

/** The money has gone without interest, so whatever is owed of that goes on a voucher. */
function asMadeOutside(planned: Omit<Payment, 'id' | 'runId' | 'bank'>, bank: string, named: string): Payment {
  return {
    ...planned,
    id: newId(),
    runId: null,
    bank,
    reference: named,
    method: 'outside',
    status: 'issued',
    amount: toAmount(sum(planned.lines.map((line) => money(line.amount).minus(line.discount)))),
    interest: planned.interest.map((earned) =>
      earned.outcome === 'paid' ? { ...earned, outcome: 'voucher' } : earned,
    ),
  };
}

async function recordPayment(
  tx: Context,
  actor: Actor,
  documentId: string,
  input: Record<string, unknown>,
): Promise<void> {
  const owed = await lockUnpaidLines(tx, documentId);
  const [{ vendor, number, hold, lockedBy }] = owed;
  const { values, problems } = readValues(OUTSIDE_FIELDS, input);
  const references = referencesIn(OUTSIDE_FIELDS, values);
  const { lookups, payeeFor } = await payeesOf(tx, [vendor], [...references, ...referencesOfLines(owed)]);
  refuseErrors([...problems, ...unknownReferences(lookups, references)]);
  const payee = payeeFor(vendor, values.date);
  const obstacle = lockedBy ? 'Its reversal is routing.' : (hold ?? payee.obstacle);
  if (payee.users.includes(actor.user))
    throw forbidden('separation_of_duties', 'Nobody records a payment to themselves.', 'Someone else must.');
  if (obstacle) throw conflict('payable_busy', `${number} is not to be paid now. ${obstacle}`, 'Put that right first.');
  if (values.date > lookups.today)
    throw invalid('future_date', 'date', 'The date is in the future.', 'Record it once it is paid.');

  const gross = totalAmount(owed);
  const lines = gross.equals(values.amount) ? owed.map((line) => ({ ...line, discountBy: null })) : owed;
  const terms = { payOn: values.date, offersAch: false, vouchered: await readVouchered(tx.db, [documentId]) };
  const payments = [...groupBy(lines, ({ member }) => member).values()].map((own) =>
    asMadeOutside(paymentOf(lookups, payee, own, terms), values.bank, values.reference),
  );
  if (payments.some((payment) => payment.amount.startsWith('-')))
    throw invalid('negative_payment', 'amount', 'A credit is not paid.', 'A run takes it off a payment.');
  if (!totalAmount(payments).equals(values.amount))
    throw invalid(
      'amount_differs',
      'amount',
      `${formatAmount(gross)} is owed on ${number}.`,
      'Enter that, or that less a discount that was earned.',
    );
  await insertPayments(tx.db, payments);
  await assignToPayments(tx.db, payments, 'paid');
  await postPayments(tx, lookups, payments, { key: payments[0]?.id ?? '', description: `Paid outside: ${number}` });
  await recordInterest(tx, actor.user, payments);
  await recordOnVouchers(tx, actor.user, 'pay', payments);
}

/** Records a wire or a hand-written check that paid a posted voucher. */
export async function payOutside(
  context: Context,
  actor: Actor,
  documentId: string,
  input: Record<string, unknown>,
  key?: string,
): Promise<void> {
  requirePermission(actor, 'payments.run', 'record a payment');
  await inTransaction(context, async (tx) => {
    if (!(await alreadyDone(tx, { user: actor.user, key, input: [documentId, input] }, documentId)))
      await recordPayment(tx, actor, documentId, input);
  });
  await raiseInterestVouchers(context);
}
