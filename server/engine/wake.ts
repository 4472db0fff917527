import { Refusal } from '../../domain/engine/problem.ts';
import type { Dispatcher } from '../../workflows/engine/dispatcher.ts';

/** For work that is already saved. If Temporal does not answer, the sweep takes it up, so that is no failure. */
export async function orLeaveToSweep(waking: Promise<unknown>): Promise<void> {
  try {
    await waking;
  } catch (error) {
    if (!(error instanceof Refusal && error.kind === 'unconfirmed')) throw error;
  }
}

export const wakePaymentRun = (dispatcher: Dispatcher, id: string): Promise<void> =>
  orLeaveToSweep(dispatcher.wakePaymentRun(id));

export async function wakeRelease(
  dispatcher: Dispatcher,
  batch: { status: string; documentId: string | null },
): Promise<void> {
  if (batch.status === 'routing' && batch.documentId !== null) await orLeaveToSweep(dispatcher.wake(batch.documentId));
}
