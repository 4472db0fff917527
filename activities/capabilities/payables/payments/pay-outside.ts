import { readApproved } from '../../../../db/capabilities/payables/approved-payees.ts';
import { readVouchered } from '../../../../db/capabilities/payables/interest.ts';
import { assignToPayments } from '../../../../db/capabilities/payables/payables.ts';
import { insertPayments } from '../../../../db/capabilities/payables/payments/store.ts';
import { usersBehind } from '../../../../db/engine/history/users-behind.ts';
import type { PayTo } from '../../../../domain/capabilities/payables/pay-to.ts';
import { bankInWords, departureFrom, payeeInWords } from '../../../../domain/capabilities/payables/pay-to.ts';
import type { Payable } from '../../../../domain/capabilities/payables/payable.ts';
import { outsideRequest } from '../../../../domain/capabilities/payables/payments/outside-request.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { paymentOf } from '../../../../domain/capabilities/payables/payments/plan.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Alteration } from '../../../../domain/engine/changes/alteration.ts';
import { groupBy, unique } from '../../../../domain/engine/collections.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import { amount, date, readValues, reference, referencesIn, text } from '../../../../domain/engine/fields.ts';
import { changesIn } from '../../../../domain/engine/history/changes.ts';
import { referencesOfLines } from '../../../../domain/engine/ledger/references.ts';
import { formatAmount, money, sum, toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import { conflict, forbidden, invalid, refuseErrors } from '../../../../domain/engine/problem.ts';
import { unknownReferences } from '../../../../domain/engine/tables/row-rules.ts';
import { defineChange } from '../../../engine/changes/change-kind.ts';
import { declare } from '../../../engine/changes/declare.ts';
import { makeChange } from '../../../engine/changes/make-change.ts';
import { type Context, newId } from '../../../engine/context.ts';
import { lockUnpaidLines } from '../hold-payable.ts';
import { raiseInterestVouchers } from '../raise-interest.ts';
import { postPayments, recordInterest, recordOnVouchers } from './book-payments.ts';
import { asReferences, payeesOf } from './payees.ts';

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

function alterationOfPayment(
  [{ documentId, number, invoiceNumber }]: readonly [Payable, ...Payable[]],
  payTo: PayTo,
  values: Values<typeof OUTSIDE_FIELDS>,
  favours: readonly string[],
): Alteration {
  const told = {
    Voucher: `${number}, for invoice ${invoiceNumber}`,
    Payee: payeeInWords(payTo),
    'Its bank account on file': bankInWords(payTo.bank) || 'None',
  };
  return {
    request: outsideRequest.name,
    needsSecond: true,
    title: `Record payment ${values.reference} to ${payTo.name}, for ${number}`,
    exactly: [documentId, payTo, values],
    amount: values.amount,
    favours,
    references: referencesIn(OUTSIDE_FIELDS, values),
    describe: (lookups) => [
      ...Object.entries(told).map(([label, to]) => ({ label, from: '', to })),
      ...changesIn(OUTSIDE_FIELDS, {}, values, lookups),
    ],
  };
}

async function recordPayment(
  tx: Context,
  actor: Actor,
  documentId: string,
  input: Record<string, unknown>,
): Promise<void> {
  requirePermission(actor, 'payments.run', 'record a payment');
  const owed = await lockUnpaidLines(tx, documentId);
  const [{ vendor, number, hold, lockedBy }] = owed;
  const { values, problems } = readValues(OUTSIDE_FIELDS, input);
  const references = referencesIn(OUTSIDE_FIELDS, values);
  const { lookups, payeeFor, payToFor } = await payeesOf(tx, [vendor], [...references, ...referencesOfLines(owed)]);
  refuseErrors([...problems, ...unknownReferences(lookups, references)]);
  const payee = payeeFor(vendor, values.date);
  const payTo = payToFor(vendor);
  const departure = departureFrom((await readApproved(tx.db, [documentId])).get(documentId), owed, payTo);
  const obstacle = lockedBy ? 'Its reversal is routing.' : (hold ?? payee.obstacle ?? departure?.reason);
  const paid = unique([...payee.users, ...(await usersBehind(tx, asReferences([vendor, payee.code])))]);
  if (paid.includes(actor.user))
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
  await declare(tx, [alterationOfPayment(owed, payTo, values, paid)]);
  await insertPayments(tx.db, payments);
  await assignToPayments(tx.db, payments, 'paid');
  await postPayments(tx, lookups, payments, { key: payments[0]?.id ?? '', description: `Paid outside: ${number}` });
  await recordInterest(tx, actor.user, payments);
  await recordOnVouchers(tx, actor.user, 'pay', payments);
}

export const outsidePaying = defineChange<{ documentId: string; input: Record<string, unknown> }>({
  name: 'pay-outside',
  apply: (tx, actor, { documentId, input }) => recordPayment(tx, actor, documentId, input),
});

/** Records a wire or a hand-written check that paid a posted voucher. */
export async function payOutside(
  context: Context,
  actor: Actor,
  documentId: string,
  input: Record<string, unknown>,
  key?: string,
): Promise<void> {
  await makeChange(context, actor, outsidePaying, { documentId, input }, key);
  await raiseInterestVouchers(context);
}
