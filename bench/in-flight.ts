import assert from 'node:assert';
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { sql } from 'drizzle-orm';
import { newId } from '../activities/engine/context.ts';
import { connectDispatcher, type Runtime } from '../cli/engine/runtime.ts';
import { withoutSettings } from '../cli/engine/settings/settings.ts';
import { query } from '../db/engine/connection.ts';
import { refreshStatistics } from '../db/engine/instance.ts';
import { Refusal } from '../domain/engine/problem.ts';
import type { Command } from '../domain/engine/routing/command.ts';
import type { Dispatcher } from '../workflows/engine/dispatcher.ts';
import { WORKER_SETTINGS } from '../workflows/engine/worker.ts';
import { addVouchers } from './document-data.ts';
import { withInstallation } from './installation.ts';
import { atMost, millisecondsOf, percentile, type Results, ratePerSecond, timeInPairs } from './measure.ts';
import { TSX } from './scaling.ts';

const FEW = 100;
const MANY = 10_000;
/** Enough to push every earlier workflow out of the worker's cache. */
const PASSING = WORKER_SETTINGS.maxCachedWorkflows + 50;
const CALLERS = 8;
const MOST_TRIES = 5;
const MOST_TIMES_AS_LONG = 1.2;
const MOST_MEGABYTES = 700;

/** Returns a way to stop it, and to learn its peak memory. */
async function workerApart({ dataDir, services, onClose }: Runtime): Promise<() => Promise<number>> {
  const env = {
    ...withoutSettings(process.env),
    DATABASE_URL: services.databaseUrl,
    TEMPORAL_ADDRESS: services.temporalAddress ?? '',
  };
  const script = fileURLToPath(new URL('in-flight-worker.ts', import.meta.url));
  const worker = spawn(process.execPath, [TSX, script, join(dataDir, 'worker')], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const said = createInterface(worker.stdout)[Symbol.asyncIterator]();
  const stop = async () => {
    worker.stdin.end();
    return Number((await said.next()).value);
  };
  onClose(stop);
  assert.equal((await said.next()).value, 'ready');
  return stop;
}

/** On a busy machine an action can go unconfirmed. It is then sent again, as a person would be told to. */
async function untilConfirmed(dispatcher: Dispatcher, command: Command): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await dispatcher.act(command);
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === 'unconfirmed') || tries === MOST_TRIES) throw error;
    }
  }
}

/** Leaves so many vouchers waiting, each with its workflow. The first hundred are out of the worker's cache. */
async function leaveWaiting(runtime: Runtime, waiting: number) {
  const { context } = runtime;
  const all = waiting + PASSING;
  await addVouchers(context, { first: 0, end: all, routing: all, desks: 1 });
  const [dispatcher, stopWorker] = await Promise.all([connectDispatcher(runtime, 'unknown'), workerApart(runtime)]);
  const documents = await query<{ documentId: string; user: string }>(
    context.db,
    sql`select document_id as "documentId", user_name as user from asks order by 1`,
  );
  assert.equal(documents.length, all);

  const documentAt = (index: number) => documents[index] ?? assert.fail('There are not so many.');
  const each = (from: number, count: number, job: (index: number) => Promise<unknown>) =>
    ratePerSecond(count, CALLERS, (index) => job(from + index));
  const send = (index: number, action: 'claim' | 'approve' | 'reject', more = {}) =>
    untilConfirmed(dispatcher, {
      ...documentAt(index),
      action,
      version: 2,
      comment: 'Seen',
      idempotencyKey: newId(),
      ...more,
    });
  // A claim starts the workflow and leaves one Update in its history, as the submission would have.
  const open = (index: number) => send(index, 'claim');

  await each(0, FEW, open);
  await each(FEW, PASSING, (index) => send(index, 'approve'));
  await each(FEW, PASSING, (index) => send(index, 'reject', { user: 'dean', version: 3 }));
  await each(FEW + PASSING, waiting - FEW, open);

  const sweep = () =>
    dispatcher.client.workflow.execute('upkeep', { workflowId: newId(), taskQueue: dispatcher.taskQueue });
  // The first seals the history of all the above.
  await sweep();
  await refreshStatistics(context.db);
  assert.equal((await dispatcher.runningDocuments()).size, waiting);
  return { approve: (index: number) => send(index, 'approve'), sweep, stopWorker };
}

export function benchInFlight(few: Runtime): Promise<Results> {
  return withInstallation(async (many) => {
    const [small, large] = await Promise.all([leaveWaiting(few, FEW), leaveWaiting(many, MANY)]);
    const times = await timeInPairs({ small, large }, FEW, (side, index) => side.approve(index));
    const [before, after] = [percentile(times.small, 0.5), percentile(times.large, 0.5)];
    const sweeps = [await millisecondsOf(large.sweep), await millisecondsOf(small.sweep)].map(Math.round);
    const [least, most] = [await small.stopWorker(), await large.stopWorker()];
    const size = MANY.toLocaleString('en-US');
    return {
      'in-flight': atMost(
        MOST_TIMES_AS_LONG,
        after / before,
        `${after.toFixed(1)} ms with ${size} waiting against ${before.toFixed(1)} ms with ${FEW}; upkeep takes ${sweeps.join(' ms against ')} ms`,
      ),
      'in-flight-rss': atMost(
        MOST_MEGABYTES,
        most,
        `peak MB of the worker with ${size} waiting; ${least} MB with ${FEW}`,
      ),
    };
  });
}
