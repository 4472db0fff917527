import type { WorkflowManifest } from '../../engine/manifest.ts';
import { feedActivitiesOf } from './activities.ts';
import { resumeFeedRuns } from './start.ts';

export const manifest: WorkflowManifest = {
  activitiesOf: feedActivitiesOf,
  schedules: [
    {
      name: 'feeds',
      workflowType: 'sendDueFeeds',
      spec: { intervals: [{ every: '1 hour' }] },
      catchupWindow: '1 hour',
    },
  ],
  resumers: [resumeFeedRuns],
};
