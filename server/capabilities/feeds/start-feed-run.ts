import { openFeedRun } from '../../../activities/capabilities/feeds/open-runs.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { startFeed } from '../../../workflows/capabilities/feeds/start.ts';
import type { Services } from '../../engine/services.ts';
import { orLeaveToSweep } from '../../engine/wake.ts';

/** Returns the run's id. */
export async function startFeedRun(services: Services, actor: Actor, input: Record<string, unknown>, key?: string) {
  const id = await openFeedRun(services.context, actor, input, key);
  await orLeaveToSweep(startFeed(services.dispatcher, id));
  return id;
}
