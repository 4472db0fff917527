import { setTimeout as sleep } from 'node:timers/promises';
import type { ScheduleHandle } from '@temporalio/client';
import { onTestFinished } from 'vitest';
import { SCHEDULES } from '../../workflows/engine/schedules.ts';
import type { Site } from './site.ts';

/** Makes the Schedules for as long as the test runs, and returns a way to find one by name. */
export async function startSchedules({ dispatcher }: Site): Promise<(name: string) => ScheduleHandle> {
  const scheduleOf = (name: string) => dispatcher.client.schedule.getHandle(`${dispatcher.taskQueue}-${name}`);
  await dispatcher.startUpkeep();
  onTestFinished(async () => void (await Promise.all(SCHEDULES.map(({ name }) => scheduleOf(name).delete()))));
  return scheduleOf;
}

/** It waits first, since a Schedule names each run by its second and drops another in the same one. */
export async function fire(schedule: ScheduleHandle): Promise<void> {
  await sleep(1000);
  await schedule.trigger('ALLOW_ALL');
}
