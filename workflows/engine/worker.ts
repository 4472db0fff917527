import type { DataConverter } from '@temporalio/common';
import {
  DefaultLogger,
  NativeConnection,
  Runtime,
  Worker,
  type WorkerOptions,
  type WorkflowBundle,
} from '@temporalio/worker';
import { log } from '../../activities/engine/log.ts';
import type { ActivitySet } from './observed.ts';
import { sealedActivities } from './sealed-activities.ts';
import type { TemporalServer } from './temporal-server.ts';

export interface RunningWorker {
  /** Rejects if the worker fails for good. */
  readonly finished: Promise<void>;
  stop(): Promise<void>;
}

export const WORKER_SETTINGS = {
  // The default keeps thousands and is no faster, since a workflow's state is one query away.
  maxCachedWorkflows: 200,
  // Otherwise the first action after a crash waits ten seconds for the dead worker.
  stickyQueueScheduleToStartTimeout: '1s',
  // Fewer than the database pool, which pages need too.
  maxConcurrentLocalActivityExecutions: 12,
  maxConcurrentActivityTaskExecutions: 4,
  // A run that cannot go on, such as one sealed under another key, ends and is begun again from PostgreSQL.
  workflowFailureErrorTypes: { '*': ['Error'] },
  shutdownGraceTime: '2s',
  shutdownForceTime: '4s',
} satisfies Partial<WorkerOptions>;

let runtimeInstalled = false;

function installRuntime(): void {
  if (runtimeInstalled) return;
  runtimeInstalled = true;
  Runtime.install({
    logger: new DefaultLogger('WARN', ({ level, message, meta: { error, workflowId, activityType } = {} }) => {
      // A failed activity has logged itself.
      if (!activityType) log[level === 'ERROR' ? 'error' : 'warn']({ workflowId, err: error }, message);
    }),
    telemetryOptions: { logging: { filter: { core: 'ERROR', other: 'ERROR' }, forward: {} } },
    // The command decides the order in which things stop.
    shutdownSignals: [],
  });
}

interface Work extends TemporalServer {
  readonly taskQueue: string;
  readonly workflowBundle: WorkflowBundle;
  readonly dataConverter: DataConverter;
  readonly activities: ActivitySet;
}

export async function startWorker({ address, tls, apiKey, ...work }: Work): Promise<RunningWorker> {
  installRuntime();
  const connection = await NativeConnection.connect({ address, tls, apiKey });
  const worker = await Worker.create({
    ...WORKER_SETTINGS,
    ...work,
    activities: sealedActivities(work.activities),
    connection,
  });
  const finished = worker.run();
  return {
    finished,
    async stop() {
      if (worker.getState() === 'RUNNING') worker.shutdown();
      // A job that had to be cut short is rolled back by Postgres, and Temporal runs it again.
      await finished.then(() => connection.close()).catch(() => {});
      // The SDK leaves this on, and each one that is on slows every promise in the process.
      Reflect.get(connection, 'callContextStorage')?.disable();
    },
  };
}
