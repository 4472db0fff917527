import { proxyActivities } from '@temporalio/workflow';
import type { Activities } from '../activities.ts';

const { wakeStranded, keepHouse } = proxyActivities<Activities>({
  startToCloseTimeout: '1 hour',
  heartbeatTimeout: '20 seconds',
  // The next run is a minute away.
  retry: { maximumAttempts: 3 },
});

/** Runs at start-up and then on a Schedule. */
export async function upkeep(): Promise<void> {
  await Promise.all([wakeStranded(), keepHouse()]);
}
