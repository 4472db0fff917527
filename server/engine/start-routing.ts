import type { SentForApproval } from '../../activities/engine/changes/make-change.ts';
import type { Services } from './services.ts';
import { orLeaveToSweep } from './wake.ts';

/** A change request is submitted inside the change's own transaction, so its workflow has yet to start. */
export async function startRouting({ dispatcher }: Services, { request }: SentForApproval): Promise<void> {
  dispatcher.wakeMail();
  await orLeaveToSweep(dispatcher.wake(request.id));
}
