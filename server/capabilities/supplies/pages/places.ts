import { readWaiting } from '../../../../activities/capabilities/supplies/read-stock.ts';
import type { Context } from '../../../../activities/engine/context.ts';
import type { OperationName } from '../../../../domain/capabilities/supplies/operations.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';

export const SUPPLIES = '/inventory';
export const TRANSACTIONS = `${SUPPLIES}/transactions`;
export const IN_TRANSIT = `${SUPPLIES}/in-transit`;
export const RECORDS = `${SUPPLIES}/records`;
export const SUSPENSE = `${SUPPLIES}/suspense`;
export const COMPARISONS = `${SUPPLIES}/comparisons`;

type Given = Parameters<typeof withQuery>[1];

export const itemPath = (code: string): string => `${SUPPLIES}/items/${encodeURIComponent(code)}`;
export const transactionPath = (number: string): string => `${TRANSACTIONS}/${number}`;
export const recordPath = (id: string): string => `${RECORDS}/${id}`;
export const operationPath = (name: OperationName, given: Given = {}): string =>
  withQuery(`${SUPPLIES}/new/${name}`, given);

export const SUPPLIES_TRAIL: readonly Link[] = [{ label: 'Supplies', href: SUPPLIES }];

export async function supplyTabs(context: Context, actor: Actor) {
  if (!can(actor, 'inventory.read')) return [];
  const { inTransit, suspended } = await readWaiting(context, actor);
  return [
    { label: 'Stock', href: SUPPLIES },
    { label: 'Activity', href: TRANSACTIONS },
    { label: 'In transit', href: IN_TRANSIT, count: inTransit },
    { label: 'Warehouse records', href: RECORDS },
    { label: 'Suspense', href: SUSPENSE, count: suspended },
    { label: 'Daily comparison', href: COMPARISONS },
  ];
}

/** A storekeeper works on the stock. Anyone else who prepares documents orders from it. */
export function supplyActions(actor: Actor, given: Given = {}): Link[] {
  const labels = { adjustment: 'Adjust', transfer: 'Transfer', receipt: 'Receive', issue: 'Issue' };
  if (can(actor, 'inventory.keep'))
    return Object.entries(labels).map(([name, label]) => ({
      label,
      href: operationPath(name as OperationName, given),
    }));
  if (!can(actor, 'documents.prepare')) return [];
  return [
    { label: 'Requisitions', href: '/documents?type=stock-requisition' },
    { label: 'Order supplies', href: withQuery('/documents/new/stock-requisition', given) },
  ];
}
