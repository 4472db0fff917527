import { CancelledFailure, defaultPayloadConverter, type Payload } from '@temporalio/common';
import { expect, test } from 'vitest';
import { sealingConverter } from '../../workflows/engine/codec.ts';
import { sealedActivities } from '../../workflows/engine/sealed-activities.ts';

const codecOf = (key: string) => sealingConverter(key).payloadCodecs[0];
const inWorkflow = (workflowId: string) => ({ type: 'workflow', namespace: 'default', workflowId }) as const;

const VALUE = { comment: 'Two\nlines, for Łukasz.' };

const sealed = async (): Promise<Payload> =>
  (await codecOf('ours').encode([defaultPayloadConverter.toPayload(VALUE)], inWorkflow('one')))[0];

const opened = async (payload: Payload, key = 'ours', workflowId = 'one') =>
  defaultPayloadConverter.fromPayload((await codecOf(key).decode([payload], inWorkflow(workflowId)))[0]);

test('a payload opens as it was, and is never sealed alike twice', async () => {
  const [first, second] = [await sealed(), await sealed()];
  expect(await opened(first)).toEqual(VALUE);
  expect(first.data).not.toEqual(second.data);
});

test('it opens with no other key, and in no other workflow', async () => {
  expect(await opened(await sealed(), 'theirs')).toBeUndefined();
  expect(await opened(await sealed(), 'ours', 'two')).toBeUndefined();
});

test('it does not open once any byte is changed, or it is cut short anywhere', async () => {
  const { metadata, data } = await sealed();
  for (const [index, byte] of data.entries()) {
    expect(await opened({ metadata, data: Uint8Array.from(data).with(index, byte ^ 1) })).toBeUndefined();
    expect(await opened({ metadata, data: data.subarray(0, index) })).toBeUndefined();
  }
});

test('a plain payload passes, unless it cannot be read', async () => {
  const plain = defaultPayloadConverter.toPayload(VALUE);
  expect(await opened(plain)).toEqual(VALUE);
  expect(await opened({ ...plain, data: Buffer.from('{') })).toBeUndefined();
  expect(await opened({})).toBeUndefined();
});

test('an activity’s cancellation is passed on as it is, and not as a sealed failure', async () => {
  for (const cancellation of [new CancelledFailure('Stopped.'), AbortSignal.abort().reason]) {
    const { job } = sealedActivities({ job: () => Promise.reject(cancellation) });
    await expect(job()).rejects.toBe(cancellation);
  }
});
