import { WorkflowExecutionAlreadyStartedError } from '@temporalio/common';
import { ActivityFailure, executeChild, proxyActivities } from '@temporalio/workflow';
import type { Activities } from '../activities.ts';

const { openDueReports, advanceReport, abandonReport } = proxyActivities<Activities>({
  startToCloseTimeout: '6 hours',
  heartbeatTimeout: '20 seconds',
  retry: { maximumAttempts: 8 },
});

/** Makes a run that is recorded in Postgres, a copy at a time. After a crash, only the copy in hand is made again. */
export async function deliverReport(runId: string): Promise<void> {
  try {
    while (await advanceReport(runId));
  } catch (error) {
    if (!(error instanceof ActivityFailure)) throw error;
    await abandonReport(runId);
  }
}

/** Runs on a Schedule. It takes one at a time, so that the first of the month leaves the worker free for other work. */
export async function deliverDueReports(): Promise<void> {
  for (const runId of await openDueReports()) {
    try {
      await executeChild(deliverReport, { workflowId: `report-run-${runId}`, args: [runId] });
    } catch (error) {
      // A person, or the sweep, got to it first.
      if (!(error instanceof WorkflowExecutionAlreadyStartedError)) throw error;
    }
  }
}
