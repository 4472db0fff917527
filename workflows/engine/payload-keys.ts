import { hkdfSync } from 'node:crypto';

const KEY_BYTES = 32;

/** A key of its own for each use of the installation's payload key. */
export const keyFrom = (payloadKey: string, purpose: 'payloads' | 'orders'): Buffer =>
  Buffer.from(hkdfSync('sha256', payloadKey, '', `countersign ${purpose}`, KEY_BYTES));
