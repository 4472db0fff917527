import type { WorkflowHandle } from '@temporalio/client';
import { listBusyRuns } from '../../../db/capabilities/payables/payments/runs.ts';
import type { Dispatcher } from '../../engine/dispatcher.ts';
import type { Resumer } from '../../engine/wake-stranded.ts';

/** After a run is started, released or cancelled. If this fails, the sweep does it. */
export const wakePaymentRun = (dispatcher: Dispatcher, runId: string): Promise<WorkflowHandle> =>
  dispatcher.wakeJob('payVendors', `payment-run-${runId}`, runId);

export const resumePaymentRuns: Resumer = async (context, dispatcher) => {
  for (const id of await listBusyRuns(context.db)) await wakePaymentRun(dispatcher, id);
};
