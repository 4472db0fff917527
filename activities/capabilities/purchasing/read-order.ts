import { findOrder } from '../../../db/capabilities/purchasing/orders.ts';
import { findDocument } from '../../../db/engine/documents/store.ts';
import type { Order } from '../../../domain/capabilities/purchasing/order.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { maySee } from '../../../domain/engine/documents/document.ts';
import type { Reference } from '../../../domain/engine/fields.ts';
import { referencesOfLines } from '../../../domain/engine/ledger/references.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import type { Context } from '../../engine/context.ts';

/** Whoever may see the document that made it may see the order. */
export async function visibleOrder(context: Context, reader: Actor | null, number: string): Promise<Order | undefined> {
  const order = await findOrder(context.db, number);
  const document = order && reader ? await findDocument(context.db, order.id) : undefined;
  return reader && document && !maySee(reader, document, []) ? undefined : order;
}

/** The order that a document cites, with only the claims of other documents. */
export async function citedOrder(
  context: Context,
  reader: Actor | null,
  number: string,
  field: string,
  documentId: string,
): Promise<Order> {
  const order = await visibleOrder(context, reader, number);
  if (!order)
    throw invalid(
      'unknown_code',
      field,
      `There is no posted order or requisition "${number}" in your departments.`,
      'Choose one from the list.',
    );
  return { ...order, claims: order.claims.filter((claim) => claim.documentId !== documentId) };
}

export const referencesOfOrder = ({ lines, vendor }: Order): Reference[] => [
  ...referencesOfLines(lines),
  ...(vendor ? [{ table: 'vendors', code: vendor }] : []),
];
