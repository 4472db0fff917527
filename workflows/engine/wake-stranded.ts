import type { Context } from '../../activities/engine/context.ts';
import { listOpenRuns } from '../../db/capabilities/assets/runs.ts';
import { listOpenFeedRuns } from '../../db/capabilities/feeds/runs.ts';
import { listBusyRuns } from '../../db/capabilities/payables/payments/runs.ts';
import { findRunningClosing } from '../../db/engine/closing/store.ts';
import { listUnfinishedReports } from '../../db/engine/delivery/runs.ts';
import { listInFlight } from '../../db/engine/documents/store.ts';
import { listUnfinishedRuns } from '../../db/engine/imports/store.ts';
import { inBatches } from '../../domain/engine/collections.ts';
import type { Dispatcher } from './dispatcher.ts';

// Few, to leave Temporal free for the people who are working meanwhile.
const WAKES_AT_ONCE = 4;
const REPORTS_AT_ONCE = 2;

/** Brings Temporal into line with Postgres, whatever was lost: a worker, a request, or Temporal's whole store. */
export async function wakeStranded(context: Context, dispatcher: Dispatcher): Promise<void> {
  const [running, inFlight] = await Promise.all([dispatcher.runningDocuments(), listInFlight(context.db)]);
  const behind = inFlight.filter(({ id, postingOwed }) => postingOwed || !running.has(id)).map(({ id }) => id);
  for (const { id } of inFlight) running.delete(id);
  // What is left runs for a document that has finished. Waking it lets it see that, and end.
  for (const ids of inBatches([...behind, ...running], WAKES_AT_ONCE))
    await Promise.all(ids.map((id) => dispatcher.wake(id)));
  for (const run of await listUnfinishedRuns(context.db)) await dispatcher.startImport(run);
  for (const id of await listOpenRuns(context.db)) await dispatcher.startDepreciation(id);
  for (const id of await listBusyRuns(context.db)) await dispatcher.wakePaymentRun(id);
  for (const id of await listUnfinishedReports(context.db, REPORTS_AT_ONCE)) await dispatcher.startReport(id);
  for (const id of await listOpenFeedRuns(context.db)) await dispatcher.startFeed(id);
  const closing = await findRunningClosing(context.db);
  if (closing) await dispatcher.startClosing(closing.id);
}
