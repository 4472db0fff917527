import { readPayables } from '../../../db/capabilities/payables/payables.ts';
import { readPayments } from '../../../db/capabilities/payables/payments/store.ts';
import type { Dossier } from '../../../db/engine/documents/dossier.ts';
import type { Payable } from '../../../domain/capabilities/payables/payable.ts';
import type { Payment } from '../../../domain/capabilities/payables/payments/payment.ts';
import { unique } from '../../../domain/engine/collections.ts';
import type { Context } from '../../engine/context.ts';

export interface LineStatus extends Payable {
  /** Every payment that has taken it, the oldest first. All but the last were undone. */
  readonly payments: readonly Pick<Payment, 'id' | 'method' | 'number' | 'reference' | 'date' | 'status'>[];
}

/** How each line of a document that the reader has been let see stands as a debt. Empty unless it made one. */
export async function paymentStatusOf({ db }: Context, { id, status, history }: Dossier): Promise<LineStatus[]> {
  const lines = status === 'posted' ? await readPayables(db, id) : [];
  // A line names only its latest payment. The history names those before it.
  const ids = unique([
    ...history.flatMap(({ detail }) => (detail.payment as Pick<Payment, 'id'> | undefined)?.id ?? []),
    ...lines.flatMap(({ paymentId }) => paymentId ?? []),
  ]);
  const payments = (ids.length > 0 ? await readPayments(db, ids) : []).map(
    ({ id: paymentId, method, number, reference, date, status: standing, lines: paid }) => ({
      payment: { id: paymentId, method, number, reference, date, status: standing },
      pays: new Set(paid.filter(({ documentId }) => documentId === id).map(({ line }) => line)),
    }),
  );
  return lines.map((owed) => ({
    ...owed,
    payments: payments.filter(({ pays }) => pays.has(owed.line)).map(({ payment }) => payment),
  }));
}
