import { changeLinesOf } from '../../../../db/capabilities/payables/payables.ts';
import { lockPayments, markCleared, updatePayment } from '../../../../db/capabilities/payables/payments/store.ts';
import {
  labelOfPayment,
  PAYMENT_STATUSES,
  type Payment,
} from '../../../../domain/capabilities/payables/payments/payment.ts';
import { settingsOf } from '../../../../domain/capabilities/payables/settings.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { addDays, type CalendarDate, formatDate } from '../../../../domain/engine/calendar.ts';
import { boolean, requireValues, text } from '../../../../domain/engine/fields.ts';
import { conflict, invalid, notFound } from '../../../../domain/engine/problem.ts';
import { type Context, inTransaction, isId, lookupsOf } from '../../../engine/context.ts';
import { alreadyDone } from '../../../engine/idempotency.ts';
import { postPayments, recordOnVouchers, referencesOfPayments } from './book-payments.ts';

export const VOID_FIELDS = {
  reason: text('Reason', 150),
  reissue: boolean('Pay it again in the next run', { hint: 'Otherwise its vouchers are put on hold.' }),
};

const ACTIONS = { voided: 'void', returned: 'bounce', stale: 'stale-date' } as const;

interface Undoing {
  readonly status: keyof typeof ACTIONS;
  readonly reason: string;
  /** Whether its vouchers wait on hold, or go into the next run. */
  readonly holds: boolean;
}

/** Puts a locked payment's cash back, and makes what it paid owed again. */
export async function undoPayment(
  tx: Context,
  user: string | null,
  payment: Payment,
  { status, reason, holds }: Undoing,
): Promise<void> {
  const lookups = await lookupsOf(tx, referencesOfPayments([payment]));
  const description = `${PAYMENT_STATUSES[status]}: ${labelOfPayment(payment)}`;
  await postPayments(tx, lookups, [payment], { key: `${payment.id}/undone`, description, undoes: true });
  await updatePayment(tx.db, payment.id, { status, reason, closedOn: lookups.today });
  await changeLinesOf(tx.db, [payment.id], { status: 'voided', hold: holds ? `${description}. ${reason}` : null });
  await recordOnVouchers(tx, user, ACTIONS[status], [payment], reason);
}

/** For locked payments that are issued or, with no date, for cleared ones that were matched by mistake. */
export async function setCleared(
  tx: Context,
  user: string | null,
  payments: readonly Payment[],
  on: CalendarDate | null,
): Promise<void> {
  const ids = payments.map(({ id }) => id);
  await markCleared(tx.db, ids, on);
  await changeLinesOf(tx.db, ids, { status: on ? 'cleared' : 'paid' });
  await recordOnVouchers(tx, user, on ? 'clear' : 'unclear', payments);
}

function whileIssued(
  context: Context,
  actor: Actor,
  id: string,
  attempt: { key: string | undefined; input: unknown },
  work: (tx: Context, payment: Payment) => Promise<void>,
) {
  return inTransaction(context, async (tx) => {
    const [payment] = isId(id) ? await lockPayments(tx.db, [id]) : [];
    if (!payment) throw notFound('such payment');
    if (await alreadyDone(tx, { user: actor.user, key: attempt.key, input: [id, attempt.input] }, id)) return;
    if (payment.status !== 'issued' || payment.method === 'prenote')
      throw conflict(
        'wrong_status',
        `${labelOfPayment(payment)} is not outstanding: its status is “${PAYMENT_STATUSES[payment.status]}”.`,
        'Reload it.',
      );
    await work(tx, payment);
  });
}

export function voidPayment(context: Context, actor: Actor, id: string, input: Record<string, unknown>, key?: string) {
  requirePermission(actor, 'payments.run', 'void a payment');
  return whileIssued(context, actor, id, { key, input }, (tx, payment) => {
    const { reason, reissue } = requireValues(VOID_FIELDS, input);
    return undoPayment(tx, actor.user, payment, { status: 'voided', reason, holds: !reissue });
  });
}

/** The money is owed again, and waits on hold until the vendor claims it. */
export function staleDatePayment(context: Context, actor: Actor, id: string, key?: string) {
  requirePermission(actor, 'payments.run', 'stale-date a check');
  return whileIssued(context, actor, id, { key, input: 'stale' }, async (tx, payment) => {
    const lookups = await lookupsOf(tx);
    const goodUntil = addDays(payment.date, settingsOf(lookups, payment.member).staleAfterDays);
    if (payment.method !== 'check') throw invalid('not_stale', null, 'Only a check goes stale.', 'Void it instead.');
    if (lookups.today <= goodUntil)
      throw invalid('not_stale', null, `That check is good until ${formatDate(goodUntil)}.`, 'Void it instead.');
    await undoPayment(tx, actor.user, payment, {
      status: 'stale',
      reason: `It was not cashed by ${formatDate(goodUntil)}.`,
      holds: true,
    });
  });
}
