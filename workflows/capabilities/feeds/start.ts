import type { WorkflowHandle } from '@temporalio/client';
import { listOpenFeedRuns } from '../../../db/capabilities/feeds/runs.ts';
import type { Dispatcher } from '../../engine/dispatcher.ts';
import type { Resumer } from '../../engine/wake-stranded.ts';

export const startFeed = (dispatcher: Dispatcher, runId: string): Promise<WorkflowHandle> =>
  dispatcher.startJob('sendFeed', `feed-run-${runId}`, runId);

export const resumeFeedRuns: Resumer = async (context, dispatcher) => {
  for (const id of await listOpenFeedRuns(context.db)) await startFeed(dispatcher, id);
};
