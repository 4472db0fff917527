import type { WorkflowManifest } from '../../engine/manifest.ts';
import { depreciationActivitiesOf } from './activities.ts';
import { resumeDepreciation } from './start.ts';

export const manifest: WorkflowManifest = {
  activitiesOf: depreciationActivitiesOf,
  schedules: [
    {
      name: 'depreciation',
      workflowType: 'depreciateMonthly',
      spec: { calendars: [{ dayOfMonth: 1, hour: 12 }] },
      catchupWindow: '28 days',
    },
  ],
  resumers: [resumeDepreciation],
};
