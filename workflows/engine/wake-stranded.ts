import type { Context } from '../../activities/engine/context.ts';
import { findRunningClosing } from '../../db/engine/closing/store.ts';
import { listUnfinishedReports } from '../../db/engine/delivery/runs.ts';
import { listInFlight } from '../../db/engine/documents/store.ts';
import { listUnfinishedRuns } from '../../db/engine/imports/store.ts';
import { inBatches } from '../../domain/engine/collections.ts';
import type { Dispatcher } from './dispatcher.ts';

// Few, to leave Temporal free for the people who are working meanwhile.
const WAKES_AT_ONCE = 4;
const REPORTS_AT_ONCE = 2;

/** Starts again each long job of some kind that PostgreSQL says is unfinished. */
export type Resumer = (context: Context, dispatcher: Dispatcher) => Promise<void>;

/** Brings Temporal into line with Postgres, whatever was lost: a worker, a request, or Temporal's whole store. */
export async function wakeStranded(
  context: Context,
  dispatcher: Dispatcher,
  resumers: readonly Resumer[],
): Promise<void> {
  const [running, inFlight] = await Promise.all([dispatcher.runningDocuments(), listInFlight(context.db)]);
  const behind = inFlight.filter(({ id, postingOwed }) => postingOwed || !running.has(id)).map(({ id }) => id);
  for (const { id } of inFlight) running.delete(id);
  // What is left runs for a document that has finished. Waking it lets it see that, and end.
  for (const ids of inBatches([...behind, ...running], WAKES_AT_ONCE))
    await Promise.all(ids.map((id) => dispatcher.wake(id)));
  for (const run of await listUnfinishedRuns(context.db)) await dispatcher.startImport(run);
  for (const resume of resumers) await resume(context, dispatcher);
  for (const id of await listUnfinishedReports(context.db, REPORTS_AT_ONCE)) await dispatcher.startReport(id);
  const closing = await findRunningClosing(context.db);
  if (closing) await dispatcher.startClosing(closing.id);
}
