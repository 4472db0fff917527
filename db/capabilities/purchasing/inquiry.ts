import { and, eq, or, sql } from 'drizzle-orm';
import type { OrderFilter } from '../../../domain/capabilities/purchasing/filter.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { Database } from '../../engine/connection.ts';
import { matching } from '../../engine/documents/matching.ts';
import { visibleTo } from '../../engine/documents/visibility.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { documents } from '../../engine/schema/documents.ts';
import { users } from '../../engine/schema/tables.ts';
import { containsWords, textArray, when } from '../../engine/sql.ts';
import { vendors } from '../payees/schema/tables.ts';
import { orders } from './schema/orders.ts';

const ORDERINGS = {
  ordered: [orders.orderedOn, orders.id],
  number: [orders.number],
  vendor: [sql`coalesce(${vendors.name}, '')`, orders.id],
  buyer: [sql`coalesce(${users.name}, '')`, orders.id],
  reference: [sql`coalesce(${orders.reference}, '')`, orders.id],
  status: [orders.status, orders.orderedOn, orders.id],
  total: [orders.total, orders.id],
  open: [orders.open, orders.id],
};

/** Accounts are taken from the order, and not its document, since a change order can add one. */
const narrowedBy = (actor: Actor, filter: Partial<OrderFilter>) =>
  and(
    matching(actor.vocabulary, { q: filter.q ?? null }),
    when(filter.kind, (kind) => eq(orders.kind, kind)),
    when(filter.status, (status) => eq(orders.status, status)),
    when(filter.vendor, (vendor) => or(eq(orders.vendor, vendor), eq(vendors.parent, vendor))),
    when(filter.buyer, (buyer) => eq(orders.buyer, buyer)),
    when(filter.reference, (words) => containsWords(orders.reference, words)),
    when(filter.account, (account) => sql`${orders.accounts} @> ${textArray([account])}`),
    when(
      filter.department,
      (department) => sql`${orders.accounts} && array(select code from accounts where department = ${department})`,
    ),
  );

export function listOrders(db: Database, actor: Actor, filter: Partial<OrderFilter>, request: PageRequest) {
  return pageOf(request, ORDERINGS, '-ordered', ({ position, after, order, limit }) =>
    db
      .select({
        position,
        id: orders.id,
        number: orders.number,
        kind: orders.kind,
        status: orders.status,
        description: orders.description,
        vendor: orders.vendor,
        vendorName: vendors.name,
        buyer: orders.buyer,
        buyerName: users.name,
        reference: orders.reference,
        orderedOn: orders.orderedOn,
        fiscalYear: orders.fiscalYear,
        changes: orders.changes,
        accounts: orders.accounts,
        total: orders.total,
        open: orders.open,
      })
      .from(orders)
      .innerJoin(documents, eq(documents.id, orders.id))
      .leftJoin(vendors, eq(vendors.code, orders.vendor))
      .leftJoin(users, eq(users.code, orders.buyer))
      .where(and(visibleTo(actor), narrowedBy(actor, filter), after))
      .orderBy(order)
      .limit(limit),
  );
}

export type OrderSummary = Awaited<ReturnType<typeof listOrders>>['items'][number];

/** Those of some documents that a person may see. */
export const readVisibleDocuments = (db: Database, actor: Actor, ids: readonly string[]) =>
  db
    .select({
      id: documents.id,
      type: documents.type,
      title: documents.title,
      total: documents.total,
      finishedAt: documents.finishedAt,
    })
    .from(documents)
    .where(and(sql`${documents.id} = any(${textArray(ids)}::uuid[])`, visibleTo(actor)));
