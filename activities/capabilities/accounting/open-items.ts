import { readItemBalances } from '../../../db/capabilities/accounting/open-items.ts';
import { lockNamed } from '../../../db/engine/connection.ts';
import { type ItemChange, itemChangesOf, overSettled } from '../../../domain/capabilities/accounting/open-items.ts';
import type { Posting } from '../../../domain/engine/ledger/entry.ts';
import { type Money, money } from '../../../domain/engine/money.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import type { Context, DocumentHooks } from '../../engine/context.ts';
import type { Subject } from '../../engine/documents/hooks.ts';

/** The items of which some postings would settle more than is open. */
export async function overSettledBy(context: Context, lookups: Lookups, postings: readonly Posting[], locking = false) {
  const settled = itemChangesOf(lookups, postings).filter(({ change }) => change.lessThan(0));
  if (settled.length === 0) return [];
  // One lock for all, since a batch can settle more items than Postgres has locks.
  if (locking) await lockNamed(context.db, 'open-items');
  const balances = await readItemBalances(context.db, settled);
  return settled
    .map((item, index): ItemChange & { open: Money } => ({
      ...item,
      open: money(balances[index] ?? '0').times(item.sign),
    }))
    .filter(({ open, change }) => open.plus(change).lessThan(0));
}

export async function openItemProblems(
  context: Context,
  { type, body, lookups }: Subject,
  posting: boolean,
): Promise<Problem[]> {
  const items = await overSettledBy(context, lookups, type.postings(body, lookups), posting);
  return items.map((item) => overSettled(lookups, item, item.change.negated(), item.open));
}

export const openItemHooks: DocumentHooks = { check: openItemProblems };
