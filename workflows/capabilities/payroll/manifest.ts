import type { WorkflowManifest } from '../../engine/manifest.ts';
import { positionActivitiesOf } from './activities.ts';

export const manifest: WorkflowManifest = {
  activitiesOf: positionActivitiesOf,
  schedules: [
    {
      name: 'funding-queue',
      workflowType: 'retryFundingQueue',
      spec: { calendars: [{ hour: 11 }] },
      catchupWindow: '1 day',
    },
    {
      name: 'auto-adjust',
      workflowType: 'autoAdjustPositions',
      // By noon, the month has begun in every time zone.
      spec: { calendars: [{ dayOfMonth: 1, hour: 12 }] },
      catchupWindow: '28 days',
    },
  ],
};
