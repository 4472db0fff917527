import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import {
  type DataConverter,
  defaultPayloadConverter,
  type Payload,
  type PayloadCodec,
  type SerializationContext,
} from '@temporalio/common';
import { log } from '../../activities/engine/log.ts';
import { LABEL } from './definitions/labels.ts';
import { keyFrom } from './payload-keys.ts';

// A sealed payload is a nonce, the ciphertext and a tag. Inside are the payload's encoding, a newline and its data.

const SEALED = 'binary/countersign-sealed-1';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const NEWLINE = Buffer.from('\n');
const EMPTY = Buffer.alloc(0);

const encodingOf = ({ metadata }: Payload): Buffer => Buffer.from(metadata?.encoding ?? EMPTY);

/** Authenticated with the payload, so that it opens in no other workflow. */
const workflowIn = (context: SerializationContext | undefined): Buffer =>
  Buffer.from((context?.type !== 'nexus' && context?.workflowId) || '');

function seal(key: Buffer, payload: Payload, workflow: Buffer): Payload {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(workflow);
  const plain = Buffer.concat([encodingOf(payload), NEWLINE, payload.data ?? EMPTY]);
  return {
    metadata: { encoding: Buffer.from(SEALED) },
    data: Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]),
  };
}

function unseal(key: Buffer, { data }: Payload, workflow: Buffer): Payload {
  const sealed = data ?? EMPTY;
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
  decipher.setAAD(workflow).setAuthTag(sealed.subarray(-TAG_BYTES));
  const plain = Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
  const end = plain.indexOf(NEWLINE);
  return { metadata: { encoding: plain.subarray(0, end) }, data: plain.subarray(end + 1) };
}

function withoutMark({ metadata, data }: Payload): Payload {
  const { [LABEL]: _mark, ...rest } = metadata ?? {};
  return { metadata: rest, data };
}

/**
 * Plain payloads pass, since labels are plain and so are the runs of release 1. One that cannot be read becomes
 * `undefined`: to throw would stall for good any run that has it in its history, and anyone can send a signal.
 */
function open(key: Buffer, payload: Payload, workflow: Buffer): Payload {
  try {
    if (encodingOf(payload).toString() === SEALED) return unseal(key, payload, workflow);
    defaultPayloadConverter.fromPayload(payload);
    return payload;
  } catch {
    log.debug({ workflowId: workflow.toString() }, 'A payload from Temporal could not be opened.');
    return defaultPayloadConverter.toPayload(undefined);
  }
}

/** Seals all that goes to Temporal but the labels. Every client and worker of an installation needs it. */
export function sealingConverter(payloadKey: string): DataConverter {
  const key = keyFrom(payloadKey, 'payloads');
  const codec: PayloadCodec = {
    encode: async (payloads, context) =>
      payloads.map((payload) =>
        payload.metadata?.[LABEL] ? withoutMark(payload) : seal(key, payload, workflowIn(context)),
      ),
    decode: async (payloads, context) => payloads.map((payload) => open(key, payload, workflowIn(context))),
  };
  return { payloadCodecs: [codec] };
}
