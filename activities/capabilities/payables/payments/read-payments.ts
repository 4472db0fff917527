import { readPayables } from '../../../../db/capabilities/payables/payables.ts';
import {
  listOwed,
  listPayments,
  type PaymentSearch,
  readInterestVouchers,
} from '../../../../db/capabilities/payables/payments/inquiry.ts';
import { readPayments } from '../../../../db/capabilities/payables/payments/store.ts';
import type { PageRequest } from '../../../../db/engine/paging.ts';
import type { BankAccount } from '../../../../domain/capabilities/payables/payee.ts';
import type { OWED_FILTER } from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { masked } from '../../../../domain/engine/access/secrets.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import { notFound } from '../../../../domain/engine/problem.ts';
import { type Context, isId, lookupsOf } from '../../../engine/context.ts';

export const ONE = { limit: 1 };

export const requirePaymentReader = (actor: Actor): void => requirePermission(actor, 'payments.read', 'see payments');

export const maskedAccount = (account: BankAccount | null) =>
  account && { ...account, accountNumber: masked(account.accountNumber) };

export async function findPayments(context: Context, actor: Actor, search: PaymentSearch, request: PageRequest) {
  requirePaymentReader(actor);
  return listPayments(context.db, await lookupsOf(context), search, request);
}

export async function readPayment(context: Context, actor: Actor, id: string) {
  requirePaymentReader(actor);
  const [payment] = isId(id) ? await readPayments(context.db, [id]) : [];
  const [listed] = payment ? (await findPayments(context, actor, { id }, ONE)).items : [];
  if (!payment || !listed) throw notFound('such payment');
  const vouchers = await readInterestVouchers(context.db, id);
  const { code, name, address, email, ach } = payment.payee;
  return {
    ...payment,
    ...listed,
    payee: { code, name, address, email, ach: ['ach', 'prenote'].includes(payment.method) ? maskedAccount(ach) : null },
    interest: payment.interest.map((earned) => ({
      ...earned,
      voucherId: null,
      voucherNumber: null,
      problem: null,
      ...vouchers.find(({ documentId }) => documentId === earned.documentId),
    })),
  };
}

export type ShownPayment = Awaited<ReturnType<typeof readPayment>>;

export function findOwed(context: Context, actor: Actor, filter: Values<typeof OWED_FILTER>, request: PageRequest) {
  requirePaymentReader(actor);
  return listOwed(context.db, filter, request);
}

export async function readOwed(context: Context, actor: Actor, documentId: string) {
  requirePaymentReader(actor);
  const [owed] = isId(documentId) ? (await listOwed(context.db, { documentId }, ONE)).items : [];
  if (!owed) throw notFound('such unpaid voucher');
  return owed;
}

/** Those that last paid a voucher's lines. */
export async function readPaymentsOfVoucher(context: Context, actor: Actor, documentId: string) {
  requirePaymentReader(actor);
  const ids = unique((await readPayables(context.db, documentId)).flatMap(({ paymentId }) => paymentId ?? []));
  return Promise.all(ids.map((id) => readPayment(context, actor, id)));
}
