import {
  ActivityFailure,
  allHandlersFinished,
  condition,
  continueAsNew,
  proxyLocalActivities,
  setHandler,
  workflowInfo,
} from '@temporalio/workflow';
import type { RoutingState } from '../../../domain/engine/routing/command.ts';
import type { Activities } from '../activities.ts';
import { Alarm } from './alarm.ts';
import { actUpdate, wakeSignal } from './messages.ts';
import { oneAtATime } from './one-at-a-time.ts';

// Local, because a person is waiting and each is one short transaction. Attempts are few for the same reason.
const { readRoutingState, act, chase, postDocument } = proxyLocalActivities<Activities>({
  startToCloseTimeout: '1 minute',
  retry: { initialInterval: '200 ms', maximumAttempts: 5 },
});

/**
 * Takes one document from desk to desk, and posts it after the last approval.
 *
 * Postgres is the record. Every activity decides from it and returns the document's whole routing state, so a run
 * can be lost, or start in the middle of the route, and the document carries on from where it really is.
 */
export async function routeDocument(documentId: string): Promise<RoutingState['status']> {
  let state: RoutingState = { status: 'routing', version: 0, desks: [], postingOwed: false, chaseAt: null };
  let outOfDate = true;
  let databaseFailing = false;
  const inTurn = oneAtATime();
  const alarm = new Alarm();

  const adopt = (fresh: RoutingState) => {
    state = fresh;
    outOfDate = false;
    databaseFailing = false;
  };

  setHandler(actUpdate, async (command) => {
    const { refusal } = await inTurn(async () => {
      // If this fails, it may still have committed.
      outOfDate = true;
      const outcome = await act({ ...command, documentId });
      adopt(outcome.state);
      return outcome;
    });
    // The last approver is told whether it posted.
    await condition(() => !state.postingOwed || databaseFailing);
    return refusal;
  });

  setHandler(wakeSignal, () => {
    outOfDate = true;
    databaseFailing = false;
  });

  const hasWork = () => outOfDate || alarm.hasRung || state.postingOwed;
  const shouldEnd = () => state.status !== 'routing' || workflowInfo().continueAsNewSuggested;

  while (hasWork() || !shouldEnd() || !allHandlersFinished()) {
    try {
      await inTurn(async () => {
        if (outOfDate) adopt(await readRoutingState(documentId));
        if (alarm.hasRung) adopt(await chase(documentId, new Date().toISOString()));
        alarm.hasRung = false;
        if (state.postingOwed) adopt(await postDocument(documentId));
      });
    } catch (error) {
      if (!(error instanceof ActivityFailure)) throw error;
      databaseFailing = true;
      await condition(() => !databaseFailing, '1 minute');
    }
    // At one or more desks, which are reminded and escalated in time. Each approval opens the next, until posting is
    // owed. A failed posting asks the posting desk.
    if (!shouldEnd()) alarm.ringBy(state.chaseAt);
    const seen = state;
    await condition(() => state !== seen || hasWork() || (shouldEnd() && allHandlersFinished()));
  }

  return state.status === 'routing' ? continueAsNew<typeof routeDocument>(documentId) : state.status;
}
