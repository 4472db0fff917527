import { insertInterest } from '../../../../db/capabilities/payables/interest.ts';
import { interestPaidWith, paymentLines } from '../../../../domain/capabilities/payables/payments/accounting.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import type { Reference } from '../../../../domain/engine/fields.ts';
import { periodProblems } from '../../../../domain/engine/ledger/coding.ts';
import { entryOf } from '../../../../domain/engine/ledger/entry.ts';
import { referencesOfLines } from '../../../../domain/engine/ledger/references.ts';
import { negate, toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import { refuseErrors } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { type Context, newId, record } from '../../../engine/context.ts';
import { post } from '../../../engine/ledger/post.ts';

export const referencesOfPayments = (payments: readonly Payment[]): Reference[] =>
  referencesOfLines(payments.flatMap((payment) => [...payment.lines, ...interestPaidWith(payment)]));

interface Occasion {
  /** Unique to it, so that it cannot post twice. */
  readonly key: string;
  readonly description: string;
  readonly undoes?: boolean;
}

/** One entry for payments from one bank. They have been made, so no funds check can refuse it. */
export async function postPayments(
  tx: Context,
  lookups: Lookups,
  payments: readonly Payment[],
  { key, description, undoes }: Occasion,
): Promise<void> {
  refuseErrors(periodProblems(lookups, lookups.today, null));
  const lines = paymentLines(lookups, payments[0]?.bank ?? '', payments).map((line) =>
    undoes ? { ...line, amount: negate(line.amount) } : line,
  );
  await post(tx, lookups, [entryOf(lookups, { kind: 'actual', date: lookups.today, description, lines })], {
    key: `payments/${key}`,
    isFact: true,
  });
}

/** Tells each voucher's history what became of its payment, which also puts that in the hash chain. */
export function recordOnVouchers(
  tx: Context,
  actor: string | null,
  action: string,
  payments: readonly Payment[],
  comment: string | null = null,
) {
  const happenings = payments.flatMap(({ id, bank, method, number, reference, payee, lines }) =>
    [...groupBy(lines, ({ documentId }) => documentId)].map(([subject, own]) => ({
      actor,
      subjectType: 'documents',
      subject,
      action,
      comment,
      detail: {
        payment: { id, bank, method, number, reference, payee: payee.code },
        amount: toAmount(totalAmount(own)),
      },
    })),
  );
  return record(tx, happenings);
}

export const recordInterest = (tx: Context, preparer: string, payments: readonly Payment[]): Promise<void> =>
  insertInterest(
    tx.db,
    payments.flatMap(({ id, interest }) =>
      interest.map((earned) => ({ ...earned, id: newId(), paymentId: id, preparer })),
    ),
  );
