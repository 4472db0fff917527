import {
  countDue,
  type DepreciationRun,
  findRun,
  insertRun,
  listRuns,
  lockRun,
  readDue,
  tagsMovedAfter,
  updateRun,
} from '../../../db/capabilities/assets/runs.ts';
import { updateDepreciation } from '../../../db/capabilities/assets/store.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import type { Asset } from '../../../domain/capabilities/assets/asset.ts';
import { caughtUp, lastMonthEnd } from '../../../domain/capabilities/assets/depreciation.ts';
import { type Actor, can, requirePermission } from '../../../domain/engine/access/actor.ts';
import { type CalendarDate, endOfMonth, formatMonth } from '../../../domain/engine/calendar.ts';
import { groupBy, unique } from '../../../domain/engine/collections.ts';
import { date as dateField, optional, requireValues } from '../../../domain/engine/fields.ts';
import { periodProblems } from '../../../domain/engine/ledger/coding.ts';
import { type Amount, sum, toAmount } from '../../../domain/engine/money.ts';
import { invalid, notFound, Refusal, refuseErrors } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { type Context, inTransaction, isId, lookupsOf, newId, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { postMovements } from './book-movements.ts';

const ASSETS_PER_BATCH = 1000;
const MOST_PREVIEWED = 100;

export const RUN_FIELDS = {
  month: optional(dateField('Through the month of', { hint: 'Any day in it. If blank, last month.' })),
};

function monthOf(lookups: Lookups, input: Record<string, unknown>): CalendarDate {
  const { month } = requireValues(RUN_FIELDS, input);
  if (month === null) return lastMonthEnd(lookups.today);
  if (endOfMonth(month) <= endOfMonth(lookups.today)) return endOfMonth(month);
  throw invalid('future_date', 'month', `${formatMonth(month)} has not begun.`, 'Choose this month or an earlier one.');
}

/** In the month itself while that is open, and otherwise today. */
const postingDateOf = (lookups: Lookups, month: CalendarDate): CalendarDate =>
  month < lookups.today && periodProblems(lookups, month, null).length === 0 ? month : lookups.today;

interface Charged {
  readonly thisYear: Amount;
  readonly earlierYears: Amount;
}

const totalOf = (parts: readonly Charged[]): Charged => ({
  thisYear: toAmount(sum(parts.map(({ thisYear }) => thisYear))),
  earlierYears: toAmount(sum(parts.map(({ earlierYears }) => earlierYears))),
});

/** Classes are always loaded, and a charge needs none of an asset's other codes. */
function accountsOf(assets: readonly Asset[]) {
  const sources = assets.flatMap(({ components }) => components.flatMap((component) => component.sources));
  return unique(sources.map(({ account }) => account)).map((code) => ({ table: 'accounts', code }));
}

async function chargesFor(context: Context, due: readonly Asset[], month: CalendarDate) {
  const lookups = await lookupsOf(context, accountsOf(due));
  const usual = postingDateOf(lookups, month);
  // An asset's depreciation must not reach the ledger before its cost does.
  const late = await tagsMovedAfter(
    context.db,
    due.map(({ tag }) => tag),
    usual,
  );
  const charges = due.map((stored) => {
    const { asset, movements } = caughtUp(lookups, stored, month);
    const date = late.has(asset.tag) ? lookups.today : usual;
    const { fiscalYear } = lookups.periodOf(date);
    const chargedIf = (isEarlier: boolean) =>
      toAmount(
        sum(
          movements
            .filter(({ forYear }) => (forYear ?? fiscalYear) < fiscalYear === isEarlier)
            .map(({ accumulated }) => accumulated),
        ),
      );
    return { tag: asset.tag, asset, movements, date, thisYear: chargedIf(false), earlierYears: chargedIf(true) };
  });
  return { lookups, charges };
}

/** What a run would charge. It writes and locks nothing. */
export async function previewDepreciation(context: Context, actor: Actor, input: Record<string, unknown>) {
  requirePermission(actor, 'assets.manage', 'run depreciation');
  const lookups = await lookupsOf(context);
  const month = monthOf(lookups, input);
  const classes = new Map<string, Charged & { class: string; assets: number }>();
  const first: (Charged & Pick<Asset, 'tag' | 'description'>)[] = [];
  const dueAfter = (tag: string) => readDue(context.db, month, tag, ASSETS_PER_BATCH, false);
  for (let due = await dueAfter(''); due.length > 0; due = await dueAfter(due.at(-1)?.tag ?? '')) {
    const { charges } = await chargesFor(context, due, month);
    for (const {
      asset: { tag, description },
      thisYear,
      earlierYears,
    } of charges.slice(0, MOST_PREVIEWED - first.length))
      first.push({ tag, description, thisYear, earlierYears });
    for (const [code, own] of groupBy(charges, ({ asset }) => asset.class)) {
      const before = classes.get(code);
      classes.set(code, {
        class: code,
        assets: (before?.assets ?? 0) + own.length,
        ...totalOf(before ? [before, ...own] : own),
      });
    }
  }
  const byClass = [...classes.values()].sort((a, b) => a.class.localeCompare(b.class));
  return {
    month,
    postsOn: postingDateOf(lookups, month),
    ...(await countDue(context.db, month)),
    ...totalOf(byClass),
    byClass,
    first,
  };
}

/** Records a run for a workflow to carry out, and returns its id. With no actor, it is the Schedule's. */
export function openRun(
  context: Context,
  actor: Actor | null,
  input: Record<string, unknown>,
  key?: string,
): Promise<string> {
  if (actor) requirePermission(actor, 'assets.manage', 'run depreciation');
  return inTransaction(context, async (tx) => {
    const id = newId();
    const earlier = actor && (await alreadyDone(tx, { user: actor.user, key, input: ['depreciate', input] }, id));
    if (earlier) return earlier;
    const lookups = await lookupsOf(tx);
    const month = monthOf(lookups, input);
    if (actor) refuseErrors(periodProblems(lookups, postingDateOf(lookups, month), 'month'));
    const startedBy = actor?.user ?? null;
    const { due } = await countDue(tx.db, month);
    await insertRun(tx.db, {
      id,
      month,
      startedBy,
      startedAt: tx.now().toISOString(),
      finishedAt: null,
      problem: null,
      due,
      done: 0,
      lastTag: '',
      ...totalOf([]),
    });
    await record(tx, [
      { actor: startedBy, subjectType: 'depreciation', subject: id, action: 'start', detail: { month } },
    ]);
    return id;
  });
}

/** Returns whether there may be more. Each asset remembers how far it is charged, so no run can charge a month twice. */
async function chargeBatch(tx: Context, id: string): Promise<boolean> {
  const run = await lockRun(tx.db, id);
  if (!run || run.finishedAt) return false;
  const { month } = run;
  const due = await readDue(tx.db, month, run.lastTag, ASSETS_PER_BATCH, true);
  const last = due.at(-1);
  if (!last) {
    await updateRun(tx.db, id, { finishedAt: tx.now().toISOString() });
    return false;
  }
  const { lookups, charges } = await chargesFor(tx, due, month);
  await updateDepreciation(
    tx.db,
    charges.map(({ asset }) => asset),
  );
  for (const [date, dated] of groupBy(charges, (charge) => charge.date))
    await postMovements(tx, lookups, dated, `Depreciation through ${formatMonth(month)}`, { date, month, runId: id });
  await updateRun(tx.db, id, { lastTag: last.tag, done: run.done + due.length, ...totalOf([run, ...charges]) });
  return true;
}

export async function stopRun(context: Context, id: string, problem: string): Promise<void> {
  await inTransaction(context, async (tx) => {
    const run = await lockRun(tx.db, id);
    if (run?.finishedAt === null) await updateRun(tx.db, id, { finishedAt: tx.now().toISOString(), problem });
  });
}

/** A batch at a time, each in its own transaction, so that after a crash it carries on where it was. */
export async function carryOutRun(context: Context, id: string): Promise<void> {
  try {
    while (await inTransaction(context, (tx) => chargeBatch(tx, id)));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await stopRun(context, id, error.message);
  }
}

export const seesRuns = (actor: Actor): boolean => can(actor, 'assets.manage') || can(actor, 'books.audit');

function requireSightOfRuns(actor: Actor): void {
  if (!seesRuns(actor)) requirePermission(actor, 'assets.manage', 'see depreciation runs');
}

export async function readRun(context: Context, actor: Actor, id: string): Promise<DepreciationRun> {
  requireSightOfRuns(actor);
  const run = isId(id) ? await findRun(context.db, id) : undefined;
  if (!run) throw notFound('such depreciation run');
  return run;
}

export function findRuns(context: Context, actor: Actor, request: PageRequest) {
  requireSightOfRuns(actor);
  return listRuns(context.db, request);
}
