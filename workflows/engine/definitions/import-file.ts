import { ActivityFailure, proxyActivities } from '@temporalio/workflow';
import type { ImportRunId } from '../../../domain/engine/imports/import.ts';
import type { Activities } from '../activities.ts';

const { runImport, abandonImport, wakeStranded } = proxyActivities<Activities>({
  startToCloseTimeout: '6 hours',
  heartbeatTimeout: '20 seconds',
  retry: { maximumAttempts: 4 },
});

/** Previews or loads a file. A load is one transaction, so after a crash it simply starts again. */
export async function importFile(run: ImportRunId): Promise<void> {
  let submitted = false;
  try {
    ({ submitted } = await runImport(run));
  } catch (error) {
    if (!(error instanceof ActivityFailure)) throw error;
    await abandonImport(run);
  }
  if (submitted) await wakeStranded();
}
