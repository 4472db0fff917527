import { HOLD_FIELDS } from '../../../../activities/capabilities/payables/hold-payable.ts';
import type { LineStatus } from '../../../../activities/capabilities/payables/payment-status.ts';
import { paymentStatusOf } from '../../../../activities/capabilities/payables/payment-status.ts';
import { PAYABLE_STATUSES, type PayableStatus, UNPAID } from '../../../../domain/capabilities/payables/payable.ts';
import { labelOfPayment, PAYMENT_STATUSES } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { voucherReversal } from '../../../../domain/capabilities/payables/voucher-reversal.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import type { Document } from '../../../../domain/engine/documents/document.ts';
import { formatAmount, totalAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import type { DocumentParts, OpenDocument } from '../../../engine/additions.ts';
import { interestWarningOf } from '../../../engine/pages/documents/interest-warning.ts';
import type { Tone } from '../../../engine/pages/kit/cells.ts';
import { controlsOf, type Typed } from '../../../engine/pages/kit/forms.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { OWED, paymentPath } from './places.ts';

const TONES: Record<PayableStatus, Tone> = {
  outstanding: 'info',
  'in-run': 'info',
  paid: 'good',
  cleared: 'good',
  voided: 'caution',
  dropped: 'neutral',
};

const isOwed = ({ status }: LineStatus): boolean => status === 'in-run' || UNPAID.includes(status);

/** Interest matters until a document is paid or stopped. */
function interestFromOf({ finishedAt, interestFrom }: Document, lines: readonly LineStatus[]) {
  return finishedAt === null || lines.some((line) => isOwed(line) && line.interestFrom) ? interestFrom : null;
}

function termsOf(line: LineStatus): string {
  if (!isOwed(line)) return '';
  if (line.amount.startsWith('-')) return 'Comes off the next payment';
  const discount = line.discountBy ? ` · ${formatAmount(line.discount)} off by ${formatDate(line.discountBy)}` : '';
  return `Due ${formatDate(line.dueOn)}${discount}`;
}

/** The card that says how a posted document's debts stand. `typed` and `problems` are of a hold that was refused. */
function paymentViewOf(
  actor: Actor,
  document: Document,
  lines: readonly LineStatus[],
  typed: Typed,
  problems: readonly Problem[],
) {
  if (lines.length === 0) return null;
  const unpaid = lines.filter(({ status }) => UNPAID.includes(status));
  const holds = unique(unpaid.flatMap(({ hold }) => hold ?? []));
  const reversal = lines.find(({ lockedBy }) => lockedBy)?.lockedBy ?? null;
  const isFree = unpaid.length > 0 && !lines.some(({ status }) => status === 'in-run');
  const [runs, prepares] = [can(actor, 'payments.run'), can(actor, 'documents.prepare')];
  const mayHold = isFree && holds.length === 0 && (runs || (prepares && document.preparer === actor.user));
  const mayPay = isFree && runs && holds.length === 0 && !reversal && totalAmount(unpaid).gt(0);
  const mayReverse =
    prepares &&
    unpaid.length === lines.length &&
    !reversal &&
    !documentTypeNamed(actor.vocabulary, document.type).generated;
  return {
    holds,
    reversal,
    lines: lines.map((line) => ({
      line: line.line,
      description: line.description,
      amount: line.amount,
      terms: termsOf(line),
      status:
        line.hold && UNPAID.includes(line.status)
          ? { label: 'On hold', tone: 'caution' }
          : { label: PAYABLE_STATUSES[line.status], tone: TONES[line.status] },
      payments: line.payments.map((payment) => ({
        label: labelOfPayment(payment),
        note: `${formatDate(payment.date)} · ${PAYMENT_STATUSES[payment.status]}`,
        href: can(actor, 'payments.read') ? paymentPath(payment.id) : null,
      })),
    })),
    holding: mayHold ? controlsOf(HOLD_FIELDS, typed, problems) : null,
    mayRelease: isFree && runs && holds.length > 0,
    links: [
      ...(mayPay ? [{ label: 'Record an outside payment', href: `${OWED}/${document.id}/outside` }] : []),
      ...(mayReverse
        ? [
            {
              label: 'Reverse it',
              href: withQuery(`/documents/new/${voucherReversal.name}`, { voucher: document.number }),
            },
          ]
        : []),
    ],
  };
}

export async function paymentParts({
  context,
  actor,
  document,
  lookups,
  typed,
  problems,
}: OpenDocument): Promise<DocumentParts> {
  const lines = await paymentStatusOf(context, document);
  const payment = paymentViewOf(actor, document, lines, typed, problems);
  const interest = interestWarningOf(interestFromOf(document, lines), lookups.today);
  return {
    notice: { view: 'capabilities/payables/payment-notices', data: { interest, payment } },
    ...(payment && { card: { view: 'capabilities/payables/payment-card', data: { payment } } }),
  };
}
