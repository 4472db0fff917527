import { condition, continueAsNew, proxyActivities, setHandler, workflowInfo } from '@temporalio/workflow';
import type { MailActivities } from '../mail-activities.ts';
import { wakeSignal } from './messages.ts';

// These retries are for the database and for crashes. A message that fails has its own time to be tried again.
const { sendDueMail } = proxyActivities<MailActivities>({
  startToCloseTimeout: '2 hours',
  heartbeatTimeout: '20 seconds',
  retry: { maximumInterval: '1 minute' },
});

/** Mails notices as they fall due, and ends when none waits. An installation has one, so no two sends are rivals. */
export async function deliverMail(): Promise<void> {
  let woken = false;
  setHandler(wakeSignal, () => {
    woken = true;
  });

  while (!workflowInfo().continueAsNewSuggested) {
    woken = false;
    const waitMs = await sendDueMail();
    if (waitMs === null && !woken) return;
    if (waitMs && !woken) await condition(() => woken, waitMs);
  }
  await continueAsNew<typeof deliverMail>();
}
