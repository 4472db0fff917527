import type { WorkflowHandle } from '@temporalio/client';
import { listOpenRuns } from '../../../db/capabilities/assets/runs.ts';
import type { Dispatcher } from '../../engine/dispatcher.ts';
import type { Resumer } from '../../engine/wake-stranded.ts';

export const startDepreciation = (dispatcher: Dispatcher, runId: string): Promise<WorkflowHandle> =>
  dispatcher.startJob('depreciate', `depreciation-${runId}`, runId);

export const resumeDepreciation: Resumer = async (context, dispatcher) => {
  for (const id of await listOpenRuns(context.db)) await startDepreciation(dispatcher, id);
};
