import { MAX_PAGE_SIZE } from '../../../../db/engine/paging.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import { invalid } from '../../../../domain/engine/problem.ts';
import { type Context, inTransaction, newId } from '../../../engine/context.ts';
import { alreadyDone } from '../../../engine/idempotency.ts';
import { staleDatePayment } from './close-payments.ts';

/** All of them or, if any is refused, none. Returns how many. */
export async function staleDateChecks(context: Context, actor: Actor, given: unknown, key?: string): Promise<number> {
  requirePermission(actor, 'payments.run', 'stale-date checks');
  if (!Array.isArray(given) || given.length === 0 || given.length > MAX_PAGE_SIZE)
    throw invalid('invalid', 'ids', `From 1 to ${MAX_PAGE_SIZE} checks are stale-dated at a time.`, 'Select some.');
  // In the order in which everyone locks payments.
  const ids = unique(given.map(String)).sort();
  await inTransaction(context, async (tx) => {
    if (await alreadyDone(tx, { user: actor.user, key, input: ['stale', ids] }, newId())) return;
    for (const id of ids) await staleDatePayment(tx, actor, id);
  });
  return ids.length;
}
