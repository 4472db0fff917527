import { condition, proxyActivities, setHandler } from '@temporalio/workflow';
import type { Activities } from '../../engine/activities.ts';
import { wakeSignal } from '../../engine/definitions/messages.ts';
import type { PaymentActivities } from './activities.ts';

// Never given up on: a run that is half issued must be finished.
const { advancePaymentRun, wakeStranded } = proxyActivities<Activities & PaymentActivities>({
  startToCloseTimeout: '6 hours',
  heartbeatTimeout: '20 seconds',
  retry: { maximumInterval: '1 minute' },
});

/**
 * Selects what is due, waits for a second person to release or cancel it, and issues it.
 *
 * Postgres records how far the run has got, so any of it can be killed and begun again.
 */
export async function payVendors(runId: string): Promise<string> {
  let woken = false;
  setHandler(wakeSignal, () => {
    woken = true;
  });
  for (;;) {
    woken = false;
    const status = await advancePaymentRun(runId);
    // Its interest vouchers need their workflows.
    if (status === 'issued') await wakeStranded();
    // One that was stopped is started again by the sweep.
    if (status !== 'ready') return status;
    await condition(() => woken, '1 day');
  }
}
