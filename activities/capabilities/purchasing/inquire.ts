import assert from 'node:assert';
import { sumPreliminary } from '../../../db/capabilities/assets/store.ts';
import { listOrders, readVisibleDocuments } from '../../../db/capabilities/purchasing/inquiry.ts';
import { findOrder, readReceipts } from '../../../db/capabilities/purchasing/orders.ts';
import { findDossier } from '../../../db/engine/documents/dossier.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import type { OrderFilter } from '../../../domain/capabilities/purchasing/filter.ts';
import { ORDER_KINDS, ORDER_STATUSES, type OrderLine, openOf } from '../../../domain/capabilities/purchasing/order.ts';
import { propertyReceived } from '../../../domain/capabilities/purchasing/receipt.ts';
import { type Actor, covers, scopeOf } from '../../../domain/engine/access/actor.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { CODE_PATTERN } from '../../../domain/engine/fields.ts';
import { codingOf } from '../../../domain/engine/ledger/coding.ts';
import { toAmount } from '../../../domain/engine/money.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { referencesOfOrder, visibleOrder } from './read-order.ts';

export const findOrders = ({ db }: Context, actor: Actor, filter: Partial<OrderFilter>, request: PageRequest) =>
  listOrders(db, actor, filter, request);

/** Open ones first, and then the latest. */
export async function lookUpOrders({ db }: Context, actor: Actor, words: string, _any: boolean, most: number) {
  const { items, next } = await listOrders(db, actor, { q: words.trim() || null }, { limit: most, sort: '-status' });
  const rows = items.map(({ number, kind, status, vendorName, description }) => ({
    code: number,
    name: `${vendorName ?? ORDER_KINDS[kind]}: ${description}${status === 'closed' ? ', closed' : ''}`,
  }));
  return { rows, hasMore: next !== null };
}

/** An order with all that has happened to it. Of a document that the reader may not see, only its number is given. */
export async function readOrder(context: Context, actor: Actor, number: string) {
  const { db } = context;
  const order = CODE_PATTERN.test(number) ? await visibleOrder(context, actor, number) : undefined;
  if (!order) throw notFound('such order in your departments');
  const [document, receipts] = await Promise.all([findDossier(db, order.id), readReceipts(db, order.id)]);
  assert(document, 'An order has the id of its document.');
  const links = document.links.filter(({ relation }) => relation !== 'copy');
  const people = [order.buyer ?? [], document.preparer, receipts.map(({ receivedBy }) => receivedBy)].flat();
  const [lookups, seen] = await Promise.all([
    lookupsOf(context, [...referencesOfOrder(order), ...people.map((code) => ({ table: users.name, code }))]),
    readVisibleDocuments(db, actor, [
      ...links.map(({ id }) => id),
      ...order.claims.map(({ documentId }) => documentId),
    ]),
  ]);
  const summaries = new Map(seen.map((summary) => [summary.id, summary]));
  const scope = scopeOf(actor, 'documents.prepare');
  return {
    order,
    document,
    receipts,
    lookups,
    chain: links
      .map((link) => ({ ...link, summary: summaries.get(link.id) }))
      .sort((a, b) => a.direction.localeCompare(b.direction) || a.id.localeCompare(b.id)),
    routing: order.claims.map(({ documentId: id, number: own, alone }) => ({
      id,
      number: own,
      alone,
      summary: summaries.get(id),
    })),
    /** Whether the reader could receive it, or prepare a document against it. */
    mayAct: order.lines.some(({ account }) => covers(scope, codingOf(lookups, account).department)),
  };
}

export type OrderStory = Awaited<ReturnType<typeof readOrder>>;

/** Its capital and controlled lines, unless preliminary assets already account for all of them. */
export async function linesNeedingAssets({ db }: Context, { order, lookups }: OrderStory): Promise<OrderLine[]> {
  const valueOfProperty = (lines: readonly OrderLine[]) =>
    propertyReceived(lookups, { ...order, lines: lines.map((line) => ({ ...line, received: line.quantity })) });
  const lines = order.lines.filter((line) => line.received !== line.quantity && valueOfProperty([line]).greaterThan(0));
  return lines.length > 0 && valueOfProperty(order.lines).greaterThan(await sumPreliminary(db, order.number))
    ? lines
    : [];
}

/** For the page of the document that made an order. */
export const orderMade: NonNullable<DocumentHooks['recordsOf']> = async ({ db }, { number }) => {
  const order = await findOrder(db, number);
  if (!order) return [];
  const record = {
    code: order.number,
    name: `${ORDER_KINDS[order.kind]} as it now stands`,
    note: ORDER_STATUSES[order.status],
    amount: toAmount(openOf(order)),
  };
  return [{ title: 'Still encumbered', register: 'orders', records: [record] }];
};
