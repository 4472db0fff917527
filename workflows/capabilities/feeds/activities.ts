import { abandonFeedRun, makeFeedFile } from '../../../activities/capabilities/feeds/make-file.ts';
import { openDueFeedRuns } from '../../../activities/capabilities/feeds/open-runs.ts';
import type { Context } from '../../../activities/engine/context.ts';
import { withHeartbeat } from '../../engine/heartbeat.ts';

export const feedActivitiesOf = (context: Context) => ({
  openDueFeedRuns: () => openDueFeedRuns(context),
  makeFeedFile: (runId: string) => withHeartbeat(makeFeedFile(context, runId)),
  abandonFeedRun: (runId: string) => withHeartbeat(abandonFeedRun(context, runId)),
});

export type FeedActivities = ReturnType<typeof feedActivitiesOf>;
