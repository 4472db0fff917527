import { listClosesOwed, lockRequestsDue, updateRequest } from '../../../db/engine/delivery/requests.ts';
import { insertRun, listUnfinishedReports } from '../../../db/engine/delivery/runs.ts';
import { readInstance } from '../../../db/engine/instance.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { CalendarDate, FiscalPeriod } from '../../../domain/engine/calendar.ts';
import { controlProblems } from '../../../domain/engine/delivery/controls.ts';
import { forClosed, pinnedTo } from '../../../domain/engine/delivery/parameters.ts';
import type { ReportRequest } from '../../../domain/engine/delivery/request.ts';
import { type Run, reasonsOf } from '../../../domain/engine/delivery/run.ts';
import { datesDue, lastDateDue } from '../../../domain/engine/delivery/timing.ts';
import { conflict, notFound } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { type Context, inTransaction, isId, lookupsOf, newId } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { findReport, requireReports } from './access.ts';
import { lockManaged } from './save-request.ts';

/** Keeps a workflow's history short. The rest wait for the next round. */
const RUNS_PER_ROUND = 200;

interface Occasion {
  readonly dueOn?: CalendarDate;
  readonly closed?: FiscalPeriod & { readonly id: string };
  readonly startedBy?: string;
}

/** A report control that has changed since the request was saved stops the run, whose owner is then told why. */
function runOf(tx: Context, lookups: Lookups, request: ReportRequest, { dueOn, closed, startedBy }: Occasion): Run {
  const { name, formats, recipients, owner, parameters } = request;
  const report = findReport(tx.catalog, request.report);
  const fields = report?.parameters ?? {};
  const problem = report
    ? reasonsOf(controlProblems(lookups, report, request.frequency, parameters))
    : `There is no longer a report named "${request.report}". Delete this request.`;
  return {
    id: newId(),
    requestId: request.id,
    name,
    report: request.report,
    formats,
    recipients,
    owner,
    parameters: closed
      ? forClosed(fields, parameters, closed)
      : pinnedTo(fields, parameters, dueOn ?? lookups.today, lookups.institution.firstMonth),
    dueOn: dueOn ?? null,
    closingId: closed?.id ?? null,
    startedBy: startedBy ?? null,
    status: 'running',
    rows: 0,
    problem: problem || null,
    startedAt: tx.now().toISOString(),
    finishedAt: null,
  };
}

/** Returns the id of the run, for the caller to start its workflow. */
export async function openRunNow(context: Context, actor: Actor, requestId: string, key?: string): Promise<string> {
  requireReports(actor);
  if (!isId(requestId)) throw notFound('such request');
  return inTransaction(context, async (tx) => {
    const id = newId();
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: ['run-request', requestId] }, id);
    if (earlier) return earlier;
    const request = await lockManaged(tx, actor, requestId);
    if ((await listUnfinishedReports(tx.db, 1, requestId)).length > 0)
      throw conflict('run_busy', `“${request.name}” is running already.`, 'Wait until it has finished.');
    await insertRun(tx.db, { ...runOf(tx, await lookupsOf(tx), request, { startedBy: actor.user }), id });
    return id;
  });
}

/** Records a run for each date and each close that is owed one. Returns the runs that are still to be made. */
export async function openDueRuns(context: Context): Promise<string[]> {
  if (!(await readInstance(context.db)).isSetUp) return [];
  await inTransaction(context, async (tx) => {
    const lookups = await lookupsOf(tx);
    const { timeZone, firstMonth } = lookups.institution;
    const through = lastDateDue(tx.now(), timeZone);
    for (const request of await lockRequestsDue(tx.db, through)) {
      const { due, next } = datesDue(request, request.nextOn ?? through, through, firstMonth);
      for (const dueOn of due) await insertRun(tx.db, runOf(tx, lookups, request, { dueOn }));
      await updateRequest(tx.db, request.id, { nextOn: next });
    }
    for (const { request, closed } of await listClosesOwed(tx.db, timeZone))
      await insertRun(tx.db, runOf(tx, lookups, request, { closed }));
  });
  return listUnfinishedReports(context.db, RUNS_PER_ROUND);
}
