import { listOpenItems } from '../../../db/capabilities/accounting/open-items.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { OPEN_ITEM_KINDS } from '../../../domain/capabilities/accounting/open-items.ts';
import { type Actor, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import { daysBetween } from '../../../domain/engine/calendar.ts';
import { choice, optional, reference, text, type Values } from '../../../domain/engine/fields.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';

export const OPEN_ITEM_FILTER = {
  q: optional(text('Search', 200, { hint: 'An item, or what opened it.' })),
  kind: optional(choice('Kind', OPEN_ITEM_KINDS)),
  member: optional(reference('Member', 'members')),
  fund: optional(reference('Fund', 'funds')),
};

export async function findOpenItems(
  context: Context,
  actor: Actor,
  filter: Values<typeof OPEN_ITEM_FILTER>,
  request: PageRequest,
) {
  requirePermission(actor, 'ledger.read', 'see the ledger');
  const { today } = await lookupsOf(context);
  const { items, next } = await listOpenItems(context.db, scopeOf(actor, 'ledger.read'), filter, request);
  return { items: items.map((item) => ({ ...item, ageInDays: daysBetween(item.openedOn, today) })), next };
}
