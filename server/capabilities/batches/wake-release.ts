import type { Dispatcher } from '../../../workflows/engine/dispatcher.ts';
import { orLeaveToSweep } from '../../engine/wake.ts';

export async function wakeRelease(
  dispatcher: Dispatcher,
  batch: { status: string; documentId: string | null },
): Promise<void> {
  if (batch.status === 'routing' && batch.documentId !== null) await orLeaveToSweep(dispatcher.wake(batch.documentId));
}
