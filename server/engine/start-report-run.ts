import { openRunNow } from '../../activities/engine/delivery/open-runs.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import type { Services } from './services.ts';
import { orLeaveToSweep } from './wake.ts';

/** Returns the run's id. */
export async function startReportRun({ context, dispatcher }: Services, actor: Actor, requestId: string, key?: string) {
  const id = await openRunNow(context, actor, requestId, key);
  await orLeaveToSweep(dispatcher.startReport(id));
  return id;
}
