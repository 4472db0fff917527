import { adjustOnceAMonth } from '../../../activities/capabilities/payroll/positions/adjust-monthly.ts';
import type { Synced } from '../../../activities/capabilities/payroll/positions/sync.ts';
import { retryQueue } from '../../../activities/capabilities/payroll/positions/sync.ts';
import type { Context } from '../../../activities/engine/context.ts';
import { inTransaction } from '../../../activities/engine/context.ts';
import { withHeartbeat } from '../../engine/heartbeat.ts';

/** Returns only counts, since a workflow's history is no place for anyone's pay. */
async function syncOnSchedule(
  context: Context,
  job: (tx: Context, actor: null) => Promise<Pick<Synced, 'changes' | 'waiting'>>,
) {
  const { changes, waiting } = await withHeartbeat(inTransaction(context, (tx) => job(tx, null)));
  return { changed: changes.length, waiting: waiting.length };
}

export const positionActivitiesOf = (context: Context) => ({
  retryFundingQueue: () => syncOnSchedule(context, retryQueue),
  autoAdjustPositions: () => syncOnSchedule(context, adjustOnceAMonth),
});

export type PositionActivities = ReturnType<typeof positionActivitiesOf>;
