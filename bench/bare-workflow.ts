import { allHandlersFinished, condition, defineUpdate, proxyLocalActivities, setHandler } from '@temporalio/workflow';

const { nothing } = proxyLocalActivities<{ nothing(): Promise<void> }>({ startToCloseTimeout: '1 minute' });

export const stepUpdate = defineUpdate('step');

/** The least that Temporal can do for a submission and three approvals. */
export async function bare(): Promise<void> {
  let steps = 0;
  setHandler(stepUpdate, async () => {
    await nothing();
    steps++;
  });
  await condition(() => steps === 4 && allHandlersFinished());
}
