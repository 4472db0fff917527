import { changeLinesOf } from '../../../../db/capabilities/payables/payables.ts';
import { queueRemittances } from '../../../../db/capabilities/payables/payments/remittances.ts';
import {
  insertOmissions,
  type PaymentRun,
  updatePaymentRun,
} from '../../../../db/capabilities/payables/payments/runs.ts';
import {
  deleteProposed,
  lastNumbers,
  markIssued,
  readProposed,
} from '../../../../db/capabilities/payables/payments/store.ts';
import { lockVendorDetails, saveVendorDetails } from '../../../../db/capabilities/payables/vendor-details.ts';
import { lockNamed } from '../../../../db/engine/connection.ts';
import type { Omission, Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { bankingDaysAfter } from '../../../../domain/engine/banking-days.ts';
import { groupBy, unique } from '../../../../domain/engine/collections.ts';
import { canonicalJson } from '../../../../domain/engine/history/digest.ts';
import { banks } from '../../../../domain/engine/ledger/tables.ts';
import { toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import { isMailbox } from '../../../../domain/engine/notices/mail-plan.ts';
import type { Context } from '../../../engine/context.ts';
import { paymentsPerBatch } from './batch-sizes.ts';
import { postPayments, recordInterest, recordOnVouchers, referencesOfPayments } from './book-payments.ts';
import { payeesOf } from './payees.ts';

const FIRST_CHECK = 1001;
/** The banking days that a receiving bank has to return a prenote. */
const PRENOTE_DAYS = 3;

/** Puts proposed payments' lines back, and says why in the run's list of what it left out. */
export async function takeOutOfRun(
  tx: Context,
  runId: string,
  payments: readonly Payment[],
  why?: (payment: Payment) => Pick<Omission, 'cause' | 'reason'>,
) {
  const ids = payments.map(({ id }) => id);
  await changeLinesOf(tx.db, ids, { status: 'outstanding', paymentId: null });
  await deleteProposed(tx.db, ids);
  if (!why) return;
  const omissions = payments.flatMap((payment) =>
    [...groupBy(payment.lines, ({ documentId }) => documentId)].map(([documentId, own]) => ({
      ...why(payment),
      documentId,
      amount: toAmount(totalAmount(own)),
    })),
  );
  await insertOmissions(tx.db, runId, omissions);
}

/** What was released is what is paid. If the vendor has changed since, that payment waits for another run. */
function objectionTo(payment: Payment, { payeeFor, details }: Awaited<ReturnType<typeof payeesOf>>): string | null {
  const { method, vendor, payee, date } = payment;
  if (method === 'prenote')
    return canonicalJson(details.get(vendor)?.bank ?? null) === canonicalJson(payee.ach)
      ? null
      : 'Its bank has changed.';
  const now = payeeFor(vendor, date);
  const whereTo = ({ code, name, address, ach }: Payment['payee']) =>
    canonicalJson([code, name, method === 'ach' ? ach : address]);
  return (
    now.obstacle ??
    (whereTo(now) === whereTo(payee) ? null : 'The payee, its address or its bank changed after the run was built.')
  );
}

async function numbered(
  tx: Context,
  run: PaymentRun,
  payments: readonly Payment[],
  firstCheck: number | null,
): Promise<Payment[]> {
  await lockNamed(tx.db, `payment numbers of ${run.bank}`);
  const last = await lastNumbers(tx.db, run.bank);
  let [check, trace] = [Math.max(last.check, (firstCheck ?? FIRST_CHECK) - 1), last.trace];
  return payments.map((payment) => {
    if (payment.method === 'offset') return { ...payment, status: 'cleared', closedOn: payment.date };
    if (payment.method === 'check') return { ...payment, status: 'issued', number: ++check };
    return { ...payment, status: 'issued', number: ++trace, date: run.effectiveOn ?? payment.date };
  });
}

async function startPrenotePeriods(tx: Context, prenotes: readonly Payment[]): Promise<void> {
  const [first] = prenotes;
  if (!first) return;
  const details = await lockVendorDetails(
    tx.db,
    prenotes.map(({ vendor }) => vendor),
  );
  const isTested = ({ vendor, bank }: (typeof details)[number]) =>
    prenotes.some((prenote) => prenote.vendor === vendor && canonicalJson(prenote.payee.ach) === canonicalJson(bank));
  await saveVendorDetails(
    tx.db,
    details.filter(isTested).map((one) => ({ ...one, achFrom: bankingDaysAfter(first.date, PRENOTE_DAYS) })),
  );
}

/**
 * Numbers and posts the next payments of a locked run, all in one transaction, so a crash can neither
 * skip nor repeat any.
 */
export async function issueBatch(tx: Context, run: PaymentRun): Promise<void> {
  const proposed = await readProposed(tx.db, run.id, paymentsPerBatch(tx));
  if (proposed.length === 0)
    return updatePaymentRun(tx.db, run.id, { status: 'issued', finishedAt: tx.now().toISOString() });
  const alsoLoad = [{ table: banks.name, code: run.bank }, ...referencesOfPayments(proposed)];
  const payees = await payeesOf(tx, unique(proposed.map(({ vendor }) => vendor)), alsoLoad);
  const objections = new Map(proposed.map((payment) => [payment, objectionTo(payment, payees)]));
  const stopped = proposed.filter((payment) => objections.get(payment));
  if (stopped.length > 0)
    await takeOutOfRun(tx, run.id, stopped, (payment) => ({ cause: 'vendor', reason: objections.get(payment) ?? '' }));

  const { lookups } = payees;
  const issued = await numbered(
    tx,
    run,
    proposed.filter((payment) => !objections.get(payment)),
    lookups.get(banks, run.bank).firstCheck,
  );
  await postPayments(tx, lookups, issued, {
    key: `${run.id}/${proposed[0]?.id}`,
    description: `Payment run ${run.number}`,
  });
  await markIssued(tx.db, issued);
  for (const [status, alike] of groupBy(issued, (payment) => payment.status))
    await changeLinesOf(
      tx.db,
      alike.map(({ id }) => id),
      { status: status === 'cleared' ? 'cleared' : 'paid' },
    );
  await startPrenotePeriods(
    tx,
    issued.filter(({ method }) => method === 'prenote'),
  );
  const advised = issued.filter(({ method, payee }) => method !== 'prenote' && isMailbox(payee.email));
  await queueRemittances(
    tx.db,
    advised.map(({ id }) => id),
    tx.now().toISOString(),
  );
  await recordInterest(tx, run.startedBy, issued);
  await recordOnVouchers(tx, run.releasedBy, 'pay', issued);
}
