import type { FullContext } from '../../activities/engine/catalog.ts';
import { advanceClosing, stopClosing } from '../../activities/engine/closing/run-closing.ts';
import { advanceRun, finishRun } from '../../activities/engine/delivery/make-run.ts';
import { openDueRuns } from '../../activities/engine/delivery/open-runs.ts';
import { runImport } from '../../activities/engine/imports/stored-imports.ts';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { tidyNotices } from '../../activities/engine/notices/tidy-notices.ts';
import { readRoutingState } from '../../activities/engine/routing/act.ts';
import { chase } from '../../activities/engine/routing/chase.ts';
import { postDocument } from '../../activities/engine/routing/post-document.ts';
import type { ImportRunId } from '../../domain/engine/imports/import.ts';
import type { Order } from './definitions/messages.ts';
import type { Dispatcher } from './dispatcher.ts';
import { abandonRunningImport, actOnOrder, believableTime } from './distrust.ts';
import { withHeartbeat } from './heartbeat.ts';
import type { Resumer } from './wake-stranded.ts';
import { wakeStranded } from './wake-stranded.ts';

/** Notices are tended with the rest of the house. Waking the mail here makes good any wake that was lost. */
async function keepHouseAndNotices(context: FullContext, dispatcher: Dispatcher): Promise<void> {
  dispatcher.wakeMail();
  await keepHouse(context);
  await tidyNotices(context, dispatcher.mail);
}

/** The activities that the engine's workflows may call. Saved histories hold these names. */
export const engineActivitiesOf = (context: FullContext, dispatcher: Dispatcher, resumers: readonly Resumer[]) => ({
  readRoutingState: (documentId: string) => readRoutingState(context, documentId),
  act: (documentId: string, order: Order) =>
    actOnOrder(context, dispatcher.orders, documentId, order).finally(dispatcher.wakeMail),
  chase: (documentId: string, asOf: string) =>
    chase(context, documentId, believableTime(asOf)).finally(dispatcher.wakeMail),
  postDocument: (documentId: string) => postDocument(context, documentId).finally(dispatcher.wakeMail),
  runImport: (run: ImportRunId) => withHeartbeat(runImport(context, run)).finally(dispatcher.wakeMail),
  abandonImport: (run: ImportRunId) => abandonRunningImport(context, run),
  keepHouse: () => withHeartbeat(keepHouseAndNotices(context, dispatcher)),
  wakeStranded: () => withHeartbeat(wakeStranded(context, dispatcher, resumers)),
  advanceClosing: (closingId: string) => withHeartbeat(advanceClosing(context, closingId)).finally(dispatcher.wakeMail),
  abandonClosing: (closingId: string) =>
    stopClosing(context, closingId, 'It failed, and the server’s log says why. Run it again.'),
  openDueReports: () => withHeartbeat(openDueRuns(context)),
  advanceReport: (runId: string) => withHeartbeat(advanceRun(context, runId)).finally(dispatcher.wakeMail),
  abandonReport: (runId: string) =>
    finishRun(context, runId, 'It failed, and the server’s log says why. Run it again.').finally(dispatcher.wakeMail),
});

export type Activities = ReturnType<typeof engineActivitiesOf>;
