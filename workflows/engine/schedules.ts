import type { ScheduleSpec } from '@temporalio/client';
import type { Duration } from '@temporalio/common';

/** A workflow that runs on a Schedule. */
export interface Recurring {
  readonly name: string;
  readonly workflowType: string;
  /** In UTC. */
  readonly spec: ScheduleSpec;
  /** How late a run may still start, after Temporal has been down. */
  readonly catchupWindow: Duration;
}

export const ENGINE_SCHEDULES: readonly Recurring[] = [
  { name: 'upkeep', workflowType: 'upkeep', spec: { intervals: [{ every: '1 minute' }] }, catchupWindow: '1 minute' },
  {
    name: 'reports',
    workflowType: 'deliverDueReports',
    // Postgres says what is due, by the institution's calendar, so a round that is missed loses nothing.
    spec: { intervals: [{ every: '5 minutes' }] },
    catchupWindow: '5 minutes',
  },
];
