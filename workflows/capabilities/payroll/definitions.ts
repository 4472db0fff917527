import { proxyActivities } from '@temporalio/workflow';
import type { PositionActivities } from './activities.ts';

// Each job is one transaction, and is safe to run again.
const jobs = proxyActivities<PositionActivities>({
  startToCloseTimeout: '1 hour',
  heartbeatTimeout: '20 seconds',
  retry: { maximumAttempts: 5, initialInterval: '1 minute' },
});

/** Runs daily, on a Schedule. */
export const retryFundingQueue = () => jobs.retryFundingQueue();

/** Runs monthly, on a Schedule. */
export const autoAdjustPositions = () => jobs.autoAdjustPositions();
