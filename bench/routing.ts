import assert from 'node:assert';
import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { WithStartWorkflowOperation } from '@temporalio/client';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';
import { activeUser, issueToken } from '../activities/engine/access/tokens.ts';
import { newId } from '../activities/engine/context.ts';
import { type Runtime, startDispatcher } from '../cli/engine/runtime.ts';
import { refreshStatistics } from '../db/engine/instance.ts';
import { SERVER_CATALOG } from '../server/capabilities/catalog.ts';
import { buildApp } from '../server/engine/app.ts';
import type { Dispatcher } from '../workflows/engine/dispatcher.ts';
import { bundleOf } from '../workflows/engine/make-bundle.ts';
import { startWorker } from '../workflows/engine/worker.ts';
import { type bare, stepUpdate } from './bare-workflow.ts';
import { ACCOUNTS, APPROVERS, OBJECT } from './institution.ts';
import { compare, percentile, type Results, ratePerSecond } from './measure.ts';

const CALLERS = 16;
const DOCUMENTS_PER_ROUND = 96;
const TIMED_DOCUMENTS_PER_ROUND = 40;
const SIGNERS = ['clerk', ...Object.keys(APPROVERS)];

/** One side of the comparison. Step 0 submits, and steps 1 to 3 approve. */
interface Side {
  prepare(index: number): Promise<string>;
  step(id: string, step: number): Promise<unknown>;
}

async function ourSide({ context, onClose }: Runtime, dispatcher: Dispatcher): Promise<Side> {
  const app = await buildApp({ context, dispatcher, demo: false, setUpCode: '' }, SERVER_CATALOG);
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const agent = new Agent({ keepAlive: true });
  onClose(async () => app.close());
  const tokens = await Promise.all(
    SIGNERS.map(async (user) => issueToken(context, null, await activeUser(context, user), { name: 'Bench' })),
  );

  async function send(step: number, path: string, body: object) {
    const headers = {
      authorization: `Bearer ${tokens[step]}`,
      'content-type': 'application/json',
      'idempotency-key': newId(),
    };
    const sending = request(`${url}/api/v1${path}`, { method: 'POST', agent, headers }).end(JSON.stringify(body));
    const [response] = (await once(sending, 'response')) as [IncomingMessage];
    return (await json(response)) as { id: string; status: string };
  }

  return {
    async prepare(index) {
      const lines = [{ account: ACCOUNTS[index % ACCOUNTS.length], object: OBJECT, amount: '12.34' }];
      const header = { vendor: 'V1', invoiceNumber: newId(), invoiceDate: '2025-01-15', description: 'Supplies' };
      return (await send(0, '/documents', { type: 'voucher', ...header, lines })).id;
    },
    async step(id, step) {
      const answer = await send(step, `/documents/${id}/actions`, {
        action: step === 0 ? 'submit' : 'approve',
        version: step + 1,
      });
      assert.equal(answer.status, step === SIGNERS.length - 1 ? 'posted' : 'routing');
    },
  };
}

/** The floor as the SDK bundles it, and with the savings that our own bundle has. */
const BUNDLERS = {
  bare: (workflowsPath: string) => bundleWorkflowCode({ workflowsPath, logger: new DefaultLogger('ERROR') }),
  tuned: bundleOf,
};

async function bareSide(
  { services, onClose }: Runtime,
  { client }: Dispatcher,
  taskQueue: keyof typeof BUNDLERS,
): Promise<Side> {
  const workflowBundle = await BUNDLERS[taskQueue](fileURLToPath(new URL('bare-workflow.ts', import.meta.url)));
  const worker = await startWorker({
    address: services.temporalAddress ?? '',
    taskQueue,
    workflowBundle,
    // The floor seals nothing.
    dataConverter: {},
    activities: { async nothing() {} },
  });
  onClose(worker.stop);
  return {
    prepare: async () => newId(),
    step: (workflowId) =>
      client.workflow.executeUpdateWithStart(stepUpdate, {
        startWorkflowOperation: new WithStartWorkflowOperation<typeof bare>('bare', {
          workflowId,
          taskQueue,
          workflowIdConflictPolicy: 'USE_EXISTING',
        }),
      }),
  };
}

export async function benchRouting(runtime: Runtime): Promise<Results> {
  const { dispatcher } = await startDispatcher(runtime);
  const ours = await ourSide(runtime, dispatcher);
  const [floor, tunedFloor] = [
    await bareSide(runtime, dispatcher, 'bare'),
    await bareSide(runtime, dispatcher, 'tuned'),
  ];

  /** Drafts are made beforehand, and are not timed. */
  async function route(side: Side, count: number, callers: number) {
    const ids: string[] = [];
    for (let index = 0; index < count + CALLERS; index++) ids.push(await side.prepare(index));
    await refreshStatistics(runtime.context.db);
    // New statistics have each connection plan its statements again. A few go untimed for that.
    await ratePerSecond(CALLERS, CALLERS, async (index) => {
      for (const step of SIGNERS.keys()) await side.step(ids[count + index] ?? '', step);
    });
    const approvalTimes: number[] = [];
    const rate = await ratePerSecond(count, callers, async (index) => {
      for (const step of SIGNERS.keys()) {
        const started = performance.now();
        await side.step(ids[index] ?? '', step);
        if (step > 0) approvalTimes.push(performance.now() - started);
      }
    });
    return { rate, p95: percentile(approvalTimes, 0.95) };
  }

  const rateOf = (side: Side) => async () => (await route(side, DOCUMENTS_PER_ROUND, CALLERS)).rate;
  const p95Of = (side: Side) => async () => (await route(side, TIMED_DOCUMENTS_PER_ROUND, 1)).p95;
  const rateAgainst = (side: Side) =>
    compare({ ours: rateOf(ours), bare: rateOf(side), unit: 'vouchers a second', target: { atLeast: 0.6 } });
  return {
    routing: await rateAgainst(floor),
    'routing-tuned': await rateAgainst(tunedFloor),
    approval: await compare({ ours: p95Of(ours), bare: p95Of(floor), unit: 'ms at p95', target: { atMost: 2 } }),
  };
}
