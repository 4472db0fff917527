import {
  countFlags,
  countOmissions,
  listOmissions,
  listPaymentRuns,
  readMethodTotals,
} from '../../../../db/capabilities/payables/payments/run-inquiry.ts';
import { findPaymentRun, readCashNeeds } from '../../../../db/capabilities/payables/payments/runs.ts';
import { eventsOf } from '../../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../../db/engine/paging.ts';
import type {
  OMISSION_FILTER,
  RUN_FILTER,
  RUN_PAYMENT_FILTER,
} from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import { notFound } from '../../../../domain/engine/problem.ts';
import { type Context, isId } from '../../../engine/context.ts';
import { findPayments, ONE, requirePaymentReader } from './read-payments.ts';

export function findPaymentRuns(
  context: Context,
  actor: Actor,
  filter: Values<typeof RUN_FILTER>,
  request: PageRequest,
) {
  requirePaymentReader(actor);
  return listPaymentRuns(context.db, filter, request);
}

export function findRunsToRelease(context: Context, actor: Actor, request: PageRequest) {
  requirePermission(actor, 'payments.release', 'release a payment run');
  return listPaymentRuns(context.db, { status: 'ready', notBarring: actor.user }, request);
}

/** Its terms and status, without counting anything. */
export async function readRunHead(context: Context, actor: Actor, id: string) {
  requirePaymentReader(actor);
  const run = isId(id) ? await findPaymentRun(context.db, id) : undefined;
  if (!run) throw notFound('such payment run');
  return run;
}

/** The run is read before its figures. If it changes meanwhile, the version is the older, and cannot be released. */
export async function readPaymentRun(context: Context, actor: Actor, id: string) {
  requirePaymentReader(actor);
  const { db } = context;
  const [run] = isId(id) ? (await listPaymentRuns(db, { id }, ONE)).items : [];
  if (!run) throw notFound('such payment run');
  // A busy run is asked after every second, so it is spared the costly questions.
  const isBusy = run.status === 'selecting' || run.status === 'issuing';
  const [methods, leftOut, flags, cash, history] = await Promise.all([
    readMethodTotals(db, id),
    countOmissions(db, id),
    isBusy ? [] : countFlags(db, id),
    run.status === 'ready' ? readCashNeeds(db, id) : [],
    eventsOf(db, 'payment-runs', id),
  ]);
  return { ...run, isBusy, methods, leftOut, flags, cash, history };
}

export type ShownRun = Awaited<ReturnType<typeof readPaymentRun>>;

export async function findRunPayments(
  context: Context,
  actor: Actor,
  id: string,
  filter: Partial<Values<typeof RUN_PAYMENT_FILTER>>,
  request: PageRequest,
) {
  const run = await readRunHead(context, actor, id);
  return findPayments(context, actor, { ...filter, runId: run.id }, request);
}

export async function findOmissions(
  context: Context,
  actor: Actor,
  id: string,
  filter: Values<typeof OMISSION_FILTER>,
  request: PageRequest,
) {
  const run = await readRunHead(context, actor, id);
  return listOmissions(context.db, run.id, filter, request);
}
