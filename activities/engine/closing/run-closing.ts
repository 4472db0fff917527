import { isLive } from '../../../db/engine/changes/live.ts';
import { readLooseEnds } from '../../../db/engine/closing/periods.ts';
import {
  findClosing,
  findRunningClosing,
  insertClosing,
  lockClosing,
  updateClosing,
} from '../../../db/engine/closing/store.ts';
import { lockNamed, tentatively } from '../../../db/engine/connection.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { datesOfPeriod, type FiscalPeriod } from '../../../domain/engine/calendar.ts';
import { type ChecklistItem, checklistOf } from '../../../domain/engine/closing/checklist.ts';
import { CLOSING_FIELDS, type Closing, stepsOf } from '../../../domain/engine/closing/closing.ts';
import { requireValues } from '../../../domain/engine/fields.ts';
import { conflict, problem, Refusal, refuseErrors } from '../../../domain/engine/problem.ts';
import { listed } from '../../../domain/engine/words.ts';
import type { FullContext } from '../catalog.ts';
import { inTransaction, lookupsOf, newId } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { verifyBooks } from '../verify.ts';
import { closePeriods } from './close-periods.ts';
import { cancelLeftovers, closeBooks, rollTables } from './year-steps.ts';

/** For callers that have already settled who may. */
export async function checklistFor(context: FullContext, target: FiscalPeriod): Promise<ChecklistItem[]> {
  const lookups = await lookupsOf(context);
  const { last } = datesOfPeriod(target, lookups.institution.firstMonth);
  const [ends, advice] = await Promise.all([
    readLooseEnds(context.db, target.fiscalYear, last),
    Promise.all(context.catalog.closingAdvice.map((advise) => advise(context, last))),
  ]);
  return checklistOf(lookups, target, ends, advice);
}

async function goThroughChecklist(context: FullContext, target: FiscalPeriod): Promise<string[]> {
  const failed = (await checklistFor(context, target)).filter(({ fault }) => fault !== null);
  const blocking = failed.filter(({ blocks }) => blocks);
  refuseErrors(blocking.map(({ fault }) => problem('not_ready', null, fault ?? '', 'See the checklist.')));
  return failed.length > 0
    ? failed.map(({ claim, fault }) => `Not met: “${claim}”. ${fault}`)
    : ['Everything is ready.'];
}

async function requireVerified(context: FullContext): Promise<string[]> {
  const { checks } = await verifyBooks(context);
  const failed = checks.filter(({ ok }) => !ok).map(({ name }) => name);
  if (failed.length === 0) return [`All ${checks.length} checks passed.`];
  const onlyWarns = (name: string) =>
    context.catalog.checks.some((check) => check.name === name && check.warnsUntilLive);
  if (failed.every(onlyWarns) && !(await isLive(context.db)))
    return [
      `The books fail ${listed(failed)}, which will stop a close once the institution is live. Run verify to see why.`,
    ];
  throw conflict('not_verified', `The books fail ${listed(failed)}.`, 'Run verify to see why.');
}

type Step = (context: FullContext, closing: Closing) => Promise<string[]>;

/** These only read, and `verify` needs a snapshot of its own. */
const CHECKS: Readonly<Record<string, Step>> = { checklist: goThroughChecklist, verify: requireVerified };

const CHANGES: Readonly<Record<string, Step>> = {
  cancel: cancelLeftovers,
  tables: rollTables,
  months: (tx, closing) => closePeriods(tx, closing, Math.min(closing.period, 12)),
  books: closeBooks,
};

/** Returns the id of the closing, for the caller to start its workflow. */
export function startClosing(
  context: FullContext,
  actor: Actor,
  input: Record<string, unknown>,
  key?: string,
): Promise<string> {
  requirePermission(actor, 'books.close', 'close the books');
  const values = requireValues(CLOSING_FIELDS, input);
  return inTransaction(context, async (tx) => {
    const id = newId();
    await lockNamed(tx.db, 'closings');
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: values }, id);
    if (earlier) return earlier;
    if (await findRunningClosing(tx.db))
      throw conflict('closing_busy', 'Another close is running.', 'Wait until it has finished.');
    await goThroughChecklist(tx, values);
    const started = { startedBy: actor.user, startedAt: tx.now().toISOString(), finishedAt: null };
    await insertClosing(tx.db, { ...values, ...started, id, status: 'running', done: [], problem: null });
    return id;
  });
}

/** A dry run takes all its steps and undoes them together, since each builds on the one before. */
function change(tx: FullContext, closing: Closing, steps: readonly string[]): Promise<Closing['done']> {
  const take = async (within: FullContext) => {
    const done: Closing['done'][number][] = [];
    for (const step of closing.isDryRun ? steps : steps.slice(0, 1)) {
      const work = CHANGES[step] ?? within.catalog.closingWork[step];
      done.push({ step, results: (await work?.(within, closing)) ?? [] });
    }
    return done;
  };
  return tentatively(
    tx.db,
    (db) => take({ ...tx, db }),
    () => !closing.isDryRun,
  );
}

export const stopClosing = (context: FullContext, id: string, why: string): Promise<void> =>
  inTransaction(context, async (tx) => {
    if ((await lockClosing(tx.db, id))?.status === 'running')
      await updateClosing(tx.db, id, { status: 'stopped', problem: why, finishedAt: tx.now().toISOString() });
  });

/** Takes the next step, and records it in the transaction that took it. Returns whether there may be more to do. */
export async function advanceClosing(context: FullContext, id: string): Promise<boolean> {
  const seen = await findClosing(context.db, id);
  const left = seen?.status === 'running' ? stepsOf(context.catalog, seen).slice(seen.done.length) : [];
  const [step] = left;
  if (!seen || !step) return false;
  try {
    const checked = await CHECKS[step]?.(context, seen);
    await inTransaction(context, async (tx) => {
      const closing = await lockClosing(tx.db, id);
      // An attempt that was thought lost got there first.
      if (closing?.status !== 'running' || closing.done.length !== seen.done.length) return;
      const done = [...closing.done, ...(checked ? [{ step, results: checked }] : await change(tx, closing, left))];
      const isLast = done.length === stepsOf(context.catalog, closing).length;
      await updateClosing(tx.db, id, { done, ...(isLast && { status: 'done', finishedAt: tx.now().toISOString() }) });
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await stopClosing(context, id, error.problems.map(({ message, remedy }) => `${message} ${remedy}`).join(' '));
  }
  return true;
}
