import { setTimeout as sleep } from 'node:timers/promises';
import type { ScheduleHandle } from '@temporalio/client';
import { onTestFinished } from 'vitest';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import type { Site } from './site.ts';

/** Makes the Schedules for as long as the test runs, and returns a way to find one by name. */
export async function startSchedules({ dispatcher }: Site): Promise<(name: string) => ScheduleHandle> {
  const scheduleOf = (name: string) => dispatcher.client.schedule.getHandle(`${dispatcher.taskQueue}-${name}`);
  await dispatcher.startUpkeep(WORKFLOW_CATALOG.schedules);
  onTestFinished(
    async () => void (await Promise.all(WORKFLOW_CATALOG.schedules.map(({ name }) => scheduleOf(name).delete()))),
  );
  return scheduleOf;
}

/** It waits first, since a Schedule names each run by its second and drops another in the same one. */
export async function fire(schedule: ScheduleHandle): Promise<void> {
  await sleep(1000);
  await schedule.trigger('ALLOW_ALL');
}
