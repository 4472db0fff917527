import { openFeedRun } from '../activities/feeds/open-runs.ts';
import type { Actor } from '../domain/access/actor.ts';
import type { Services } from './services.ts';
import { orLeaveToSweep } from './wake.ts';

/** Returns the run's id. */
export async function startFeedRun(services: Services, actor: Actor, input: Record<string, unknown>, key?: string) {
  const id = await openFeedRun(services.context, actor, input, key);
  await orLeaveToSweep(services.dispatcher.startFeed(id));
  return id;
}
