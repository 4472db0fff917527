import { countAttempts, forgiveAttempts, insertAttempt } from '../../../db/engine/access/credentials.ts';
import { lockNamed } from '../../../db/engine/connection.ts';
import { throttled } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, newId } from '../context.ts';

export const THROTTLE_MINUTES = 15;

interface Limit {
  readonly subject: string;
  readonly most: number;
}

export const passwordLimit = (user: string): Limit => ({ subject: `user:${user}`, most: 5 });
/** Apart from the password's, so that neither the right password nor a new one buys more guesses. */
export const codeLimit = (user: string): Limit => ({ subject: `code:${user}`, most: 5 });
export const resetLimit = (nameOrAddress: string): Limit => ({ subject: `reset:${nameOrAddress}`, most: 3 });
// A whole campus can share one address.
const addressLimit = (address: string): Limit => ({ subject: `address:${address}`, most: 100 });

export const throttleWindowStart = (context: Context): string =>
  new Date(context.now().getTime() - THROTTLE_MINUTES * 60_000).toISOString();

/** Counts an attempt against a limit and against the address that it came from, or refuses it. Returns its id. */
export async function countAttempt(context: Context, address: string, limit: Limit): Promise<string> {
  const id = newId();
  await inTransaction(context, async (tx) => {
    for (const { subject, most } of [addressLimit(address), limit]) {
      await lockNamed(tx.db, subject);
      if ((await countAttempts(tx.db, subject, throttleWindowStart(tx))) >= most) {
        const remedy = `Wait ${THROTTLE_MINUTES} minutes, or ask an administrator.`;
        throw throttled('too_many_attempts', 'There have been too many attempts.', remedy);
      }
      await insertAttempt(tx.db, { id, subject, at: tx.now().toISOString() });
    }
  });
  return id;
}

/** An attempt counts as a failure before it is checked, so that many at once cannot get round the limit. */
export async function withinLimits(context: Context, address: string, limit: Limit, check: () => Promise<boolean>) {
  const id = await countAttempt(context, address, limit);
  if (!(await check())) return false;
  await forgiveAttempts(context.db, limit.subject, id);
  return true;
}
