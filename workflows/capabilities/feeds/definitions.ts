import { WorkflowExecutionAlreadyStartedError } from '@temporalio/common';
import { ActivityFailure, executeChild, proxyActivities } from '@temporalio/workflow';
import type { FeedActivities } from './activities.ts';

const { openDueFeedRuns, makeFeedFile, abandonFeedRun } = proxyActivities<FeedActivities>({
  startToCloseTimeout: '6 hours',
  heartbeatTimeout: '20 seconds',
  retry: { maximumAttempts: 8 },
});

/** Carries out a run that is recorded in Postgres, and then any that goes on from a full file. */
export async function sendFeed(runId: string): Promise<void> {
  for (let id: string | null = runId; id !== null; ) {
    const current: string = id;
    id = await makeFeedFile(current).catch((error) => {
      if (!(error instanceof ActivityFailure)) throw error;
      return abandonFeedRun(current);
    });
  }
}

/** Runs on a Schedule. */
export async function sendDueFeeds(): Promise<void> {
  for (const runId of await openDueFeedRuns()) {
    try {
      await executeChild(sendFeed, { workflowId: `feed-run-${runId}`, args: [runId] });
    } catch (error) {
      // A person, or the sweep, got to it first.
      if (!(error instanceof WorkflowExecutionAlreadyStartedError)) throw error;
    }
  }
}
