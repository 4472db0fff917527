import type { WorkflowManifest } from '../../engine/manifest.ts';
import { paymentActivitiesOf } from './activities.ts';
import { resumePaymentRuns } from './start.ts';

export const manifest: WorkflowManifest = {
  activitiesOf: paymentActivitiesOf,
  resumers: [resumePaymentRuns],
};
