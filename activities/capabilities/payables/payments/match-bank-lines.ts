import {
  changeBankLines,
  deleteMatches,
  findBankLine,
  insertMatches,
  lockBankLines,
  readCandidates,
} from '../../../../db/capabilities/payables/payments/bank.ts';
import { lockPayments } from '../../../../db/capabilities/payables/payments/store.ts';
import { plainNumber } from '../../../../domain/capabilities/payables/payments/bank-files.ts';
import {
  type BankLine,
  EXPLAIN_FIELDS,
  LINE_STATUSES,
  MATCH_FIELDS,
} from '../../../../domain/capabilities/payables/payments/bank-line.ts';
import { labelOfPayment, PAYMENT_STATUSES } from '../../../../domain/capabilities/payables/payments/payment.ts';
import {
  awaitsBank,
  type Candidate,
  NO_BANK,
  secCodeOf,
  totalOf,
} from '../../../../domain/capabilities/payables/payments/reconciliation.ts';
import { type Actor, can, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { groupBy, inBatches, unique } from '../../../../domain/engine/collections.ts';
import { requireValues } from '../../../../domain/engine/fields.ts';
import { formatAmount, negate } from '../../../../domain/engine/money.ts';
import { conflict, invalid, notFound } from '../../../../domain/engine/problem.ts';
import { listed } from '../../../../domain/engine/words.ts';
import { type Context, inTransaction, isId, record } from '../../../engine/context.ts';
import { alreadyDone } from '../../../engine/idempotency.ts';
import { setCleared } from './close-payments.ts';
import { LINE_SUBJECT } from './read-bank-lines.ts';

const BATCH_SIZE = 2000;

export interface Match {
  readonly line: BankLine;
  /** Locked, and still waiting for the bank. */
  readonly payments: readonly Candidate[];
}

/** Clears each line's payments as of its date. `by` says whether a person chose them. */
export async function saveMatches(
  tx: Context,
  user: string,
  matches: readonly Match[],
  by: 'import' | 'hand',
  reason: string | null = null,
): Promise<void> {
  const pairs = matches.flatMap(({ line, payments }) => payments.map((payment) => ({ line, payment })));
  for (const [date, ofDay] of groupBy(pairs, ({ line }) => line.date)) {
    for (const batch of inBatches(ofDay, BATCH_SIZE)) {
      await insertMatches(
        tx.db,
        batch.map(({ line, payment }) => ({ lineId: line.id, paymentId: payment.id })),
      );
      const issued = batch.flatMap(({ payment }) => (payment.status === 'issued' ? [payment.id] : []));
      await setCleared(tx, user, await lockPayments(tx.db, issued), date);
    }
  }
  for (const batch of inBatches(matches, BATCH_SIZE)) {
    await changeBankLines(
      tx.db,
      batch.map(({ line }) => line.id),
      { status: 'matched', reason },
    );
    await record(
      tx,
      batch.map(({ line, payments }) => ({
        actor: user,
        subjectType: LINE_SUBJECT,
        subject: line.id,
        action: 'match',
        comment: reason,
        detail: { by, amount: line.amount, payments: listed(payments.map(labelOfPayment)), total: totalOf(payments) },
      })),
    );
  }
}

export const mayReconcile = (actor: Actor): boolean => can(actor, 'payments.run') || can(actor, 'payments.release');

export function requireReconciler(actor: Actor): void {
  if (!mayReconcile(actor)) requirePermission(actor, 'payments.run', 'reconcile a bank statement');
}

async function changeLine(
  context: Context,
  actor: Actor,
  id: string,
  { from, key, input }: { from: readonly BankLine['status'][]; key: string | undefined; input: unknown },
  work: (tx: Context, line: BankLine) => Promise<void>,
): Promise<void> {
  requireReconciler(actor);
  await inTransaction(context, async (tx) => {
    await lockBankLines(tx.db);
    const line = isId(id) ? await findBankLine(tx.db, id) : undefined;
    if (!line) throw notFound('such line of a statement');
    if (await alreadyDone(tx, { user: actor.user, key, input: [id, input] }, id)) return;
    if (!from.includes(line.status))
      throw conflict('wrong_status', `That line’s status is “${LINE_STATUSES[line.status]}”.`, 'Reload it.');
    await work(tx, line);
  });
}

const SELECTOR = /^(?:(check|ach|run) *#?)?(\d{1,9})(?: +(ccd|ppd))?$/i;

/** Locks what a person means by `check 1001`, `ACH 12`, `run 3`, `run 3 PPD`, a reference or an id. */
async function paymentsNamed(tx: Context, line: BankLine, bank: string, name: string): Promise<Candidate[]> {
  const [, word, digits, secCode] = SELECTOR.exec(name) ?? [];
  const numbers = digits ? [Number(digits)] : [];
  const find = (sought: Parameters<typeof readCandidates>[2]) => readCandidates(tx.db, bank, sought, { lock: true });
  if (isId(name)) return find({ ids: [name] });
  if (word?.toLowerCase() === 'ach') return find({ traces: numbers });
  if (word?.toLowerCase() === 'run') {
    const entries = await find({ runs: numbers });
    return entries.filter(
      (entry) => entry.status !== 'voided' && (!secCode || secCodeOf(entry) === secCode.toUpperCase()),
    );
  }
  const checks = await find({ checks: numbers });
  if (checks.length > 0) return checks;
  const wanted = [plainNumber(name), ...numbers.map(String)];
  const cited = (await find({ outsideSince: line.date })).filter(({ reference }) =>
    wanted.includes(plainNumber(reference ?? '')),
  );
  return cited.some(awaitsBank) ? cited.filter(awaitsBank) : cited;
}

async function chosenPayments(tx: Context, line: BankLine, names: string): Promise<Candidate[]> {
  if (line.bank === null) throw conflict('no_bank', 'That line is of none of our banks.', NO_BANK.message);
  const chosen = new Map<string, Candidate>();
  for (const name of unique(names.split(/[,\n]+/).map((one) => one.trim()))) {
    const found = name === '' ? [] : await paymentsNamed(tx, line, line.bank, name);
    if (found.length === 0)
      throw invalid('unknown_payment', 'payments', `This bank has no payment "${name.slice(0, 60)}".`, 'Correct it.');
    for (const payment of found) chosen.set(payment.id, payment);
  }
  const closed = [...chosen.values()].find((payment) => !awaitsBank(payment));
  if (!closed) return [...chosen.values()];
  throw invalid(
    'not_outstanding',
    'payments',
    `${labelOfPayment(closed)} is not outstanding: its status is “${PAYMENT_STATUSES[closed.status]}”.`,
    closed.status === 'voided' || closed.status === 'stale'
      ? 'If the vendor keeps the money, record a payment made outside on its vouchers, and match that.'
      : 'Unmatch it from its other line first, or explain this one.',
  );
}

export const matchLine = (context: Context, actor: Actor, id: string, input: Record<string, unknown>, key?: string) =>
  changeLine(context, actor, id, { from: ['unmatched'], key, input }, async (tx, line) => {
    const { payments: names, reason } = requireValues(MATCH_FIELDS, input);
    if (!line.amount.startsWith('-'))
      throw invalid('not_a_debit', null, 'A credit clears no payment.', 'Explain it instead.');
    const payments = await chosenPayments(tx, line, names);
    if (reason === null && totalOf(payments) !== negate(line.amount)) {
      const message = `That comes to ${formatAmount(totalOf(payments))}, but the bank paid ${formatAmount(negate(line.amount))}.`;
      throw invalid('amount_differs', 'reason', message, 'Say why, and what is being done about the difference.');
    }
    await saveMatches(tx, actor.user, [{ line, payments }], 'hand', reason);
  });

export const explainLine = (context: Context, actor: Actor, id: string, input: Record<string, unknown>, key?: string) =>
  changeLine(context, actor, id, { from: ['unmatched'], key, input }, async (tx, { amount }) => {
    const { explanation: comment } = requireValues(EXPLAIN_FIELDS, input);
    await changeBankLines(tx.db, [id], { status: 'explained', reason: comment });
    await record(tx, [
      { actor: actor.user, subjectType: LINE_SUBJECT, subject: id, action: 'explain', comment, detail: { amount } },
    ]);
  });

/** Takes back a match or an explanation. Payments that it cleared are outstanding again. */
export const unmatchLine = (context: Context, actor: Actor, id: string, key?: string) =>
  changeLine(context, actor, id, { from: ['matched', 'explained'], key, input: 'unmatch' }, async (tx, line) => {
    const payments = await lockPayments(tx.db, await deleteMatches(tx.db, id));
    await setCleared(
      tx,
      actor.user,
      payments.filter(({ status }) => status === 'cleared'),
      null,
    );
    await changeBankLines(tx.db, [id], { status: 'unmatched', reason: null });
    const detail = { was: line.status, amount: line.amount, payments: listed(payments.map(labelOfPayment)) };
    await record(tx, [{ actor: actor.user, subjectType: LINE_SUBJECT, subject: id, action: 'unmatch', detail }]);
  });
