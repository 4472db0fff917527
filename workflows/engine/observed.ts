import { activityInfo } from '@temporalio/activity';
import { Histogram } from 'prom-client';
import { log } from '../../activities/engine/log.ts';
import { withoutQuery } from '../../db/engine/connection.ts';
import { outlastingOutages } from './outages.ts';

export type ActivitySet = Record<string, (...args: never[]) => Promise<unknown>>;

const durations = new Histogram({
  name: 'countersign_activity_duration_seconds',
  help: 'Attempts at an activity. A refusal counts as done.',
  labelNames: ['activity', 'outcome'],
  buckets: [0.01, 0.05, 0.25, 1, 5, 30, 300],
});

async function observe(activity: string, run: () => Promise<unknown>): Promise<unknown> {
  const { workflowType, workflowExecution, attempt } = activityInfo();
  const subject = workflowType === 'routeDocument' ? 'documentId' : 'workflowId';
  const about = { activity, attempt, [subject]: workflowExecution?.workflowId };
  const finish = durations.startTimer({ activity });
  try {
    const result = await outlastingOutages(run);
    const ms = Math.round(finish({ outcome: 'done' }) * 1000);
    log[workflowType === 'upkeep' ? 'debug' : 'info']({ ...about, ms }, 'An activity ran.');
    return result;
  } catch (error) {
    finish({ outcome: 'failed' });
    log.warn({ ...about, err: error }, 'An activity failed.');
    // Temporal keeps the message in the workflow's history.
    throw withoutQuery(error);
  }
}

/** The same activities, logged, timed, and able to wait for the database. */
export const observed = (activities: ActivitySet): ActivitySet =>
  Object.fromEntries(
    Object.entries(activities).map(([name, run]) => [name, (...args: never[]) => observe(name, () => run(...args))]),
  );
