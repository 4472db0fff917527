import assert from 'node:assert';
import { lockOrder, saveOrder } from '../../../db/capabilities/purchasing/orders.ts';
import { linkDocuments } from '../../../db/engine/documents/store.ts';
import { type ChangeOrderBody, changed } from '../../../domain/capabilities/purchasing/change-order.ts';
import { type Order, orderAfter } from '../../../domain/capabilities/purchasing/order.ts';
import {
  orderLinesOf,
  type PurchaseOrderBody,
  takenOver,
} from '../../../domain/capabilities/purchasing/order-documents.ts';
import { orderWorkOf } from '../../../domain/capabilities/purchasing/order-work.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { derivedPartOf, withDerived } from '../../../domain/engine/documents/document-type.ts';
import { canonicalJson } from '../../../domain/engine/history/digest.ts';
import { conflict } from '../../../domain/engine/problem.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { carriedForward } from './carry-forward.ts';
import { citedOrder } from './read-order.ts';

async function withoutClaim(tx: Context, orderId: string, { id }: Document): Promise<Order> {
  const order = await lockOrder(tx.db, orderId);
  assert(order, 'An order is never deleted.');
  return { ...order, claims: order.claims.filter(({ documentId }) => documentId !== id) };
}

/** Keeps the order that a document cites in step with it: claimed while it routes, and changed when it posts. */
export async function keepCitedOrder(
  tx: Context,
  before: Document,
  after: Document,
  { derive }: DocumentHooks,
): Promise<void> {
  const [was, is] = [orderWorkOf(before.body), orderWorkOf(after.body)];
  if (is && after.status === 'posted') {
    const order = orderAfter(await carriedForward(tx, await withoutClaim(tx, is.order.id, after)), is.effects);
    await saveOrder(tx.db, { ...order, changes: order.changes + Number(is.relation === 'changes') });
    return linkDocuments(tx.db, { documentId: after.id, earlierId: order.id, relation: is.relation });
  }
  if (was && before.status === 'routing') await saveOrder(tx.db, await withoutClaim(tx, was.order.id, before));
  if (!is || after.status !== 'routing') return;

  const order = await withoutClaim(tx, is.order.id, after);
  // It was worked out before it had the order to itself.
  const again = await derive?.(tx, after.body, after.id, null);
  if (canonicalJson(again && derivedPartOf(again)) !== canonicalJson(is))
    throw conflict('out_of_date', `${order.number} has just changed.`, 'Look the document over and save it again.');
  const claim = { documentId: after.id, number: after.number, alone: is.alone, effects: is.effects };
  await saveOrder(tx.db, { ...order, claims: [...order.claims, claim] });
}

async function openOrder(tx: Context, { id, number, body }: Document, kind: Order['kind']): Promise<void> {
  const { description, vendor, buyer, reference, lines } = body as PurchaseOrderBody;
  const { today, fiscalYear } = await lookupsOf(tx);
  await saveOrder(tx.db, {
    id,
    number,
    kind,
    description,
    vendor,
    buyer,
    reference,
    fiscalYear,
    status: 'open',
    orderedOn: today,
    lastReceivedOn: null,
    changes: 0,
    lines: orderLinesOf({ lines }),
    claims: [],
  });
}

export const requisitionHooks: DocumentHooks = {
  async onChange(tx, _before, after) {
    if (after.status === 'posted') await openOrder(tx, after, 'requisition');
  },
};

export const purchaseOrderHooks: DocumentHooks = {
  async derive(context, given, documentId, reader) {
    const body = given as PurchaseOrderBody;
    if (body.requisition === null) return undefined;
    const requested = await citedOrder(context, reader, body.requisition, 'requisition', documentId);
    return withDerived({ ...body, requisition: requested.number }, takenOver(requested, body));
  },

  async onChange(tx, before, after) {
    await keepCitedOrder(tx, before, after, purchaseOrderHooks);
    if (after.status === 'posted') await openOrder(tx, after, (after.body as PurchaseOrderBody).kind ?? 'order');
  },
};

export const changeOrderHooks: DocumentHooks = {
  async derive(context, given, documentId, reader) {
    const body = given as ChangeOrderBody;
    const order = await citedOrder(context, reader, body.order, 'order', documentId);
    return withDerived({ ...body, order: order.number }, changed(order, body));
  },

  onChange: (tx, before, after) => keepCitedOrder(tx, before, after, changeOrderHooks),
};
