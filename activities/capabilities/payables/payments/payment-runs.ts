import {
  insertPaymentRun,
  lockPaymentRun,
  type PaymentRun,
  readCashNeeds,
  updatePaymentRun,
} from '../../../../db/capabilities/payables/payments/runs.ts';
import { readPayments, readProposed, readVendorsOfRun } from '../../../../db/capabilities/payables/payments/store.ts';
import { lockNamed } from '../../../../db/engine/connection.ts';
import { usersBehind } from '../../../../db/engine/history/users-behind.ts';
import { RUN_STATUSES } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { type Actor, can, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { bankingDaysAfter, isBankingDay, nearestOpen } from '../../../../domain/engine/banking-days.ts';
import { addDays, formatDate, laterOf } from '../../../../domain/engine/calendar.ts';
import {
  date,
  integer,
  optional,
  readValues,
  reference,
  referencesIn,
  requireValues,
  text,
} from '../../../../domain/engine/fields.ts';
import { periodProblems } from '../../../../domain/engine/ledger/coding.ts';
import { banks } from '../../../../domain/engine/ledger/tables.ts';
import { formatAmount, money } from '../../../../domain/engine/money.ts';
import {
  conflict,
  forbidden,
  invalid,
  notFound,
  problem,
  Refusal,
  refuseErrors,
} from '../../../../domain/engine/problem.ts';
import { unknownReferences } from '../../../../domain/engine/tables/row-rules.ts';
import { unusable } from '../../../../domain/engine/tables/usable.ts';
import {
  type Context,
  type Happening,
  inTransaction,
  isId,
  lookupsOf,
  newId,
  record,
} from '../../../engine/context.ts';
import { alreadyDone } from '../../../engine/idempotency.ts';
import { raiseInterestVouchers } from '../raise-interest.ts';
import { issueBatch, takeOutOfRun } from './issue-payments.ts';
import { asReferences } from './payees.ts';
import { selectBatch } from './select-payments.ts';

const DAYS_AHEAD = 7;
const MOST_DAYS_AHEAD = 30;

export const PAYMENT_RUN_FIELDS = {
  bank: reference('Bank', 'banks'),
  member: optional(reference('Only for member', 'members')),
  payOn: optional(date('Pay on', { hint: 'If blank, the next banking day. It must be released by then.' })),
  through: optional(date('What is due through', { hint: `If blank, ${DAYS_AHEAD} days after that.` })),
};

export const RELEASE_FIELDS = {
  version: integer('Version', 1, 2 ** 31 - 1, { hint: 'The version of the run that you saw.' }),
};
export const REASON_FIELDS = { reason: text('Reason', 200) };

const happening = ({ user }: Actor, id: string, action: string, more: Partial<Happening> = {}): Happening => ({
  actor: user,
  subjectType: 'payment-runs',
  subject: id,
  action,
  ...more,
});

/** Records a run for its workflow to carry out, and returns its id. */
export function startPaymentRun(
  context: Context,
  actor: Actor,
  input: Record<string, unknown>,
  key?: string,
): Promise<string> {
  requirePermission(actor, 'payments.run', 'start a payment run');
  return inTransaction(context, async (tx) => {
    const id = newId();
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: ['payment run', input] }, id);
    if (earlier) return earlier;
    const { values, problems } = readValues(PAYMENT_RUN_FIELDS, input);
    const references = referencesIn(PAYMENT_RUN_FIELDS, values);
    const lookups = await lookupsOf(tx, references);
    refuseErrors([...problems, ...unknownReferences(lookups, references)]);
    const bank = lookups.get(banks, values.bank);
    refuseErrors(unusable(banks.noun, bank, lookups.today, 'bank'));
    if (bank.routingNumber === null || bank.accountNumber === null)
      throw invalid(
        'bank_incomplete',
        'bank',
        `${bank.name} has no routing number or no account number.`,
        'Add them in the banks table.',
      );
    const payOn = values.payOn ?? bankingDaysAfter(lookups.today);
    if (payOn < lookups.today || payOn > addDays(lookups.today, MOST_DAYS_AHEAD))
      throw invalid('invalid', 'payOn', `A run pays today, or within ${MOST_DAYS_AHEAD} days.`, 'Correct the date.');
    const terms = {
      bank: bank.code,
      member: values.member,
      payOn,
      through: values.through ?? addDays(payOn, DAYS_AHEAD),
    };
    await insertPaymentRun(tx.db, {
      ...terms,
      id,
      status: 'selecting',
      version: 1,
      lastVendor: '',
      barred: [actor.user],
      startedBy: actor.user,
      startedAt: tx.now().toISOString(),
      releasedBy: null,
      releasedAt: null,
      effectiveOn: null,
      finishedAt: null,
      problem: null,
    });
    await record(tx, [happening(actor, id, 'start', { detail: terms })]);
    return id;
  });
}

/** One transaction's worth of a run's work. Returns the status that it found. */
function stepPaymentRun(context: Context, id: string): Promise<PaymentRun['status']> {
  return inTransaction(context, async (tx) => {
    const run = await lockPaymentRun(tx.db, id);
    if (run?.problem) await updatePaymentRun(tx.db, id, { problem: null });
    if (run?.status === 'selecting') await selectBatch(tx, run);
    if (run?.status === 'issuing') await issueBatch(tx, run);
    return run?.status ?? 'cancelled';
  });
}

/** Takes a run as far as it can go without anyone's say. If something stops it, the run says what, and is tried again. */
export async function advancePaymentRun(context: Context, id: string): Promise<PaymentRun['status'] | 'stopped'> {
  try {
    let status = await stepPaymentRun(context, id);
    while (status === 'selecting' || status === 'issuing') status = await stepPaymentRun(context, id);
    if (status === 'issued') await raiseInterestVouchers(context);
    return status;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await updatePaymentRun(context.db, id, { problem: error.message });
    return 'stopped';
  }
}

function whileReady(
  context: Context,
  actor: Actor,
  id: string,
  attempt: { key: string | undefined; input: unknown },
  work: (tx: Context, run: PaymentRun) => Promise<void>,
) {
  return inTransaction(context, async (tx) => {
    const run = isId(id) ? await lockPaymentRun(tx.db, id) : undefined;
    if (!run) throw notFound('such payment run');
    if (await alreadyDone(tx, { user: actor.user, key: attempt.key, input: [id, attempt.input] }, id)) return;
    if (run.status !== 'ready')
      throw conflict(
        'wrong_status',
        `Run ${run.number} is not waiting for release: its status is “${RUN_STATUSES[run.status]}”.`,
        'Reload it.',
      );
    await work(tx, run);
  });
}

async function requireCash(tx: Context, run: PaymentRun): Promise<void> {
  // Releases take turns, so that two cannot count the same cash.
  await lockNamed(tx.db, 'payment releases');
  const short = (await readCashNeeds(tx.db, run.id)).filter(
    ({ enforced, needed, cash }) => enforced && money(needed).greaterThan(0) && money(needed).greaterThan(cash),
  );
  refuseErrors(
    short.map(({ fundName, member, needed, cash }) =>
      problem(
        'insufficient_cash',
        null,
        `${fundName} of member ${member} needs ${formatAmount(needed)}, and has ${formatAmount(cash)}.`,
        'Take some payments out of the run, or wait for the cash.',
      ),
    ),
  );
}

/** The second person's yes. Its workflow must be woken afterwards. */
export function releasePaymentRun(
  context: Context,
  actor: Actor,
  id: string,
  input: Record<string, unknown>,
  key?: string,
) {
  requirePermission(actor, 'payments.release', 'release a payment run');
  return whileReady(context, actor, id, { key, input: ['release', input] }, async (tx, run) => {
    // Asked again, since someone may be found to be a payee after the run is built.
    const paid = await usersBehind(tx, asReferences(await readVendorsOfRun(tx.db, id)));
    if ([...run.barred, ...paid].includes(actor.user))
      throw forbidden(
        'separation_of_duties',
        'Nobody releases a run that they started or are paid by.',
        'Someone else must release it.',
      );
    if (requireValues(RELEASE_FIELDS, input).version !== run.version)
      throw conflict(
        'stale_version',
        `Run ${run.number} has changed since you saw it.`,
        'Look at it again, then decide.',
      );
    const lookups = await lookupsOf(tx);
    if (run.payOn < lookups.today)
      throw invalid(
        'run_expired',
        null,
        `Its discounts and interest are for payment on ${formatDate(run.payOn)}, which has passed.`,
        'Cancel it, and start another.',
      );
    if ((await readProposed(tx.db, id, 1)).length === 0)
      throw invalid('nothing_to_release', null, 'Every payment has been taken out of it.', 'Cancel it.');
    refuseErrors(periodProblems(lookups, lookups.today, null));
    await requireCash(tx, run);
    const effectiveOn = laterOf(nearestOpen(run.payOn, isBankingDay), bankingDaysAfter(lookups.today));
    await updatePaymentRun(tx.db, id, {
      status: 'issuing',
      releasedBy: actor.user,
      releasedAt: tx.now().toISOString(),
      effectiveOn,
    });
    await record(tx, [happening(actor, id, 'release', { detail: { version: run.version } })]);
  });
}

/** Whoever may start a run or release it may also stop it. */
function requireRunner(actor: Actor, toDo: string): void {
  if (!can(actor, 'payments.release')) requirePermission(actor, 'payments.run', toDo);
}

/** Its workflow must be woken afterwards. */
export function cancelPaymentRun(
  context: Context,
  actor: Actor,
  id: string,
  input: Record<string, unknown>,
  key?: string,
) {
  requireRunner(actor, 'cancel a payment run');
  return whileReady(context, actor, id, { key, input: ['cancel', input] }, async (tx) => {
    const { reason } = requireValues(REASON_FIELDS, input);
    for (let some = await readProposed(tx.db, id, 1000); some.length > 0; some = await readProposed(tx.db, id, 1000))
      await takeOutOfRun(tx, id, some);
    await updatePaymentRun(tx.db, id, { status: 'cancelled', finishedAt: tx.now().toISOString() });
    await record(tx, [happening(actor, id, 'cancel', { comment: reason })]);
  });
}

export function removeFromRun(
  context: Context,
  actor: Actor,
  id: string,
  paymentId: string,
  input: Record<string, unknown>,
  key?: string,
) {
  requireRunner(actor, 'change a payment run');
  return whileReady(context, actor, id, { key, input: [paymentId, input] }, async (tx, run) => {
    const { reason } = requireValues(REASON_FIELDS, input);
    const [payment] = isId(paymentId) ? await readPayments(tx.db, [paymentId]) : [];
    if (payment?.runId !== id) throw notFound('such payment in this run');
    await takeOutOfRun(tx, id, [payment], () => ({ cause: 'removed', reason }));
    await updatePaymentRun(tx.db, id, { version: run.version + 1 });
    await record(tx, [
      happening(actor, id, 'remove', { comment: reason, detail: { vendor: payment.vendor, amount: payment.amount } }),
    ]);
  });
}
