import { Client } from '@temporalio/client';
import type { DataConverter } from '@temporalio/common';
import { expect, inject, onTestFinished, test } from 'vitest';
import { newId } from '../../activities/engine/context.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { workflowBundle } from '../../workflows/engine/bundle.ts';
import { sealingConverter } from '../../workflows/engine/codec.ts';
import { Dispatcher } from '../../workflows/engine/dispatcher.ts';
import { startWorker } from '../../workflows/engine/worker.ts';
import { activitiesOn } from '../support/activities.ts';
import { PAYLOAD_KEY } from '../support/databases.ts';
import { forTest, openStore } from '../support/site.ts';
import { voucher } from '../support/vouchers.ts';
import { bareClientOf, textIn } from './support.ts';

/** An installation whose Temporal was last used with another converter. */
async function openAfter(earlier: DataConverter) {
  const { context, instanceId } = await forTest(openStore());
  const address = inject('temporalAddress');
  const dispatcher = new Dispatcher({ address }, { id: instanceId, payloadKey: PAYLOAD_KEY });
  onTestFinished(() => dispatcher.close());
  const { taskQueue } = dispatcher;
  const { read, submit } = activitiesOn(context);
  const earlierClient = new Client({ connection: dispatcher.client.connection, dataConverter: earlier });
  const workWith = async (dataConverter: DataConverter) =>
    startWorker({
      address,
      taskQueue,
      dataConverter,
      workflowBundle: await workflowBundle(inject('bundleFile')),
      activities: WORKFLOW_CATALOG.activitiesOf(context, dispatcher),
    });

  const { id } = await submit(voucher());
  const worker = await workWith(earlier);
  const run = await earlierClient.workflow.start('routeDocument', { workflowId: id, taskQueue, args: [id] });
  await expect.poll(async () => (await run.describe()).memo?.type).toBe('voucher');
  await worker.stop();
  onTestFinished((await workWith(dispatcher.dataConverter)).stop);

  async function approval() {
    const { version, waitingOn } = await read(id);
    const user = String(waitingOn[0]);
    return {
      documentId: id,
      version,
      user,
      action: 'approve',
      comment: 'Privately.',
      idempotencyKey: newId(),
    } as const;
  }
  return { dispatcher, earlierClient, run, approval, document: () => read(id) };
}

test('a run that began in the clear refuses a plain Update, and carries on sealed', async () => {
  const { dispatcher, run, approval, document } = await openAfter({});
  expect(textIn(await run.fetchHistory())).toContain('"postingOwed"');
  const before = await document();
  await expect(run.executeUpdate('act', { args: [{ ...(await approval()), comment: null }] })).rejects.toThrow();
  expect(await document()).toEqual(before);

  await dispatcher.act(await approval());
  await dispatcher.act(await approval());
  const handle = dispatcher.client.workflow.getHandle(run.workflowId, run.firstExecutionRunId);
  expect(await handle.result()).toBe('posted');
  expect(textIn(await handle.fetchHistory())).not.toContain('Privately');
});

test('a run that was sealed under another key gives way to a new one at the next action', async () => {
  const { dispatcher, run, approval, document } = await openAfter(sealingConverter('from before the restore'));
  await dispatcher.act(await approval());
  await dispatcher.act(await approval());
  expect((await document()).status).toBe('posted');
  const old = bareClientOf(dispatcher).workflow.getHandle(run.workflowId, run.firstExecutionRunId);
  expect((await old.describe()).status.name).toBe('FAILED');
});

test('a job that was started under another key ends, so that the sweep can start it again', async () => {
  const { dispatcher, earlierClient } = await openAfter(sealingConverter('from before the restore'));
  const options = { workflowId: newId(), taskQueue: dispatcher.taskQueue, args: [newId()] };
  const job = await earlierClient.workflow.start('payVendors', options);
  await expect.poll(async () => (await job.describe()).status.name).toBe('FAILED');
});
