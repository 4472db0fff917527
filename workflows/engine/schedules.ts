import type { ScheduleSpec } from '@temporalio/client';
import type { Duration } from '@temporalio/common';
import type * as workflows from '../definitions.ts';

interface Recurring {
  readonly name: string;
  readonly workflowType: keyof typeof workflows;
  /** In UTC. */
  readonly spec: ScheduleSpec;
  /** How late a run may still start, after Temporal has been down. */
  readonly catchupWindow: Duration;
}

export const SCHEDULES: readonly Recurring[] = [
  { name: 'upkeep', workflowType: 'upkeep', spec: { intervals: [{ every: '1 minute' }] }, catchupWindow: '1 minute' },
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
  {
    name: 'depreciation',
    workflowType: 'depreciateMonthly',
    spec: { calendars: [{ dayOfMonth: 1, hour: 12 }] },
    catchupWindow: '28 days',
  },
  { name: 'feeds', workflowType: 'sendDueFeeds', spec: { intervals: [{ every: '1 hour' }] }, catchupWindow: '1 hour' },
  {
    name: 'reports',
    workflowType: 'deliverDueReports',
    // Postgres says what is due, by the institution's calendar, so a round that is missed loses nothing.
    spec: { intervals: [{ every: '5 minutes' }] },
    catchupWindow: '5 minutes',
  },
];
