import { Refusal } from '../../domain/engine/problem.ts';

/** For work that is already saved. If Temporal does not answer, the sweep takes it up, so that is no failure. */
export async function orLeaveToSweep(waking: Promise<unknown>): Promise<void> {
  try {
    await waking;
  } catch (error) {
    if (!(error instanceof Refusal && error.kind === 'unconfirmed')) throw error;
  }
}
