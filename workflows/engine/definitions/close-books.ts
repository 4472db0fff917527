import { ActivityFailure, proxyActivities } from '@temporalio/workflow';
import type { Activities } from '../activities.ts';

const { advanceClosing, abandonClosing } = proxyActivities<Activities>({
  startToCloseTimeout: '6 hours',
  heartbeatTimeout: '20 seconds',
  retry: { maximumAttempts: 8 },
});

/** Closes a month or a year, a step at a time. Postgres records each step with its work, so a crash repeats none. */
export async function closeBooks(closingId: string): Promise<void> {
  try {
    while (await advanceClosing(closingId));
  } catch (error) {
    if (!(error instanceof ActivityFailure)) throw error;
    await abandonClosing(closingId);
  }
}
