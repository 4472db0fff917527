import { Worker } from '@temporalio/worker';
import { inject } from 'vitest';
import { workflowBundle } from '../../workflows/engine/bundle.ts';
import { sealingConverter } from '../../workflows/engine/codec.ts';
import type { Json } from './api-client.ts';
import { PAYLOAD_KEY } from './databases.ts';

/** Rejects unless today's code issues the commands that a history, in JSON, has. */
export async function replay(history: Json): Promise<void> {
  const options = {
    workflowBundle: await workflowBundle(inject('bundleFile')),
    dataConverter: sealingConverter(PAYLOAD_KEY),
  };
  await Worker.runReplayHistory(options, history, history.events[0].workflowExecutionStartedEventAttributes.workflowId);
}
