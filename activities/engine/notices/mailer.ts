import { inBatches } from '../../../domain/engine/collections.ts';
import { oldestMailable, retryDelayMs } from '../../../domain/engine/notices/mail-plan.ts';
import type { Context } from '../context.ts';
import type { Failure, Send } from './smtp.ts';

// What the mailing of notices, remittance advice and reports have in common.

const CONNECTIONS = 4;

export interface Mailer {
  readonly send: Send;
  readonly siteUrl: string;
  log(line: string): void;
}

interface Waiting {
  readonly createdAt: string;
  readonly attempts: number;
}

/** Logs a letter's failure, and returns when to try what was in it again, or null for never. */
export function retryAfter(
  context: Context,
  mailer: Mailer,
  to: string,
  contents: readonly Waiting[],
  failure: Failure,
): string | null {
  const attempts = Math.min(...contents.map((one) => one.attempts));
  const retryAt = new Date(context.now().getTime() + retryDelayMs(attempts));
  const oldest = oldestMailable(retryAt);
  const isFinal = failure.kind === 'refused' || contents.every(({ createdAt }) => createdAt < oldest);
  const sequel = isFinal ? 'will not be tried again' : `will be tried again at ${retryAt.toISOString()}`;
  mailer.log(`Mail to ${to} failed, and ${sequel}: ${failure.reason}`);
  return isFinal ? null : retryAt.toISOString();
}

/** A few at once. Faults are returned once all have been tried, so that a retry of the round never overlaps a send. */
export async function mailEach<Item>(
  items: readonly Item[],
  mail: (item: Item) => Promise<void>,
  signal?: AbortSignal,
): Promise<unknown[]> {
  const faults: unknown[] = [];
  for (const some of inBatches(items, CONNECTIONS)) {
    await Promise.all(some.map((one) => mail(one).catch((fault) => faults.push(fault))));
    signal?.throwIfAborted();
  }
  return faults;
}
