import { Client } from '@temporalio/client';
import type { Dispatcher } from '../../workflows/engine/dispatcher.ts';

/** What someone has who can reach Temporal, but not the database. */
export const bareClientOf = ({ client }: Dispatcher): Client => new Client({ connection: client.connection });

/** All the text in a history, with that of its payloads, which JSON would give only in base 64. */
export function textIn(value: unknown): string {
  if (value instanceof Uint8Array) return Buffer.from(value).toString();
  return typeof value === 'object' && value !== null ? Object.values(value).map(textIn).join(' ') : String(value);
}
