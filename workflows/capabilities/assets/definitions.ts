import { ActivityFailure, proxyActivities } from '@temporalio/workflow';
import type { DepreciationActivities } from './activities.ts';

const { openMonthlyRun, carryOutDepreciation, abandonDepreciation } = proxyActivities<DepreciationActivities>({
  startToCloseTimeout: '6 hours',
  heartbeatTimeout: '20 seconds',
  retry: { maximumAttempts: 8 },
});

/** Carries out a run that is recorded in Postgres. After a crash it goes on from its last batch. */
export async function depreciate(runId: string): Promise<void> {
  try {
    await carryOutDepreciation(runId);
  } catch (error) {
    if (!(error instanceof ActivityFailure)) throw error;
    await abandonDepreciation(runId);
  }
}

/** Runs on a Schedule, for the month that has just ended. */
export async function depreciateMonthly(): Promise<void> {
  await depreciate(await openMonthlyRun());
}
