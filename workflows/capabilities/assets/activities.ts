import { carryOutRun, openRun, stopRun } from '../../../activities/capabilities/assets/depreciate.ts';
import type { Context } from '../../../activities/engine/context.ts';
import { withHeartbeat } from '../../engine/heartbeat.ts';

export const depreciationActivitiesOf = (context: Context) => ({
  openMonthlyRun: () => openRun(context, null, {}),
  carryOutDepreciation: (runId: string) => withHeartbeat(carryOutRun(context, runId)),
  abandonDepreciation: (runId: string) =>
    stopRun(context, runId, 'It failed, and the server’s log says why. Run it again.'),
});

export type DepreciationActivities = ReturnType<typeof depreciationActivitiesOf>;
