import { date, index, integer, jsonb, pgTable, smallint, text, uuid } from 'drizzle-orm/pg-core';
import type { Order } from '../../../../domain/capabilities/purchasing/order.ts';
import { amount, instant } from '../../../engine/schema/columns.ts';
import { documents } from '../../../engine/schema/documents.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { users } from '../../../engine/schema/tables.ts';
import { vendors } from '../../payees/schema/tables.ts';

export const orders = pgTable(
  'orders',
  {
    id: uuid()
      .primaryKey()
      .references(() => documents.id),
    number: text().notNull().unique(),
    kind: text().$type<Order['kind']>().notNull(),
    status: text().$type<Order['status']>().notNull(),
    description: text().notNull(),
    vendor: codeOf(() => vendors),
    buyer: codeOf(() => users),
    reference: text(),
    orderedOn: date().notNull(),
    fiscalYear: smallint().notNull(),
    lastReceivedOn: date(),
    changes: integer().notNull(),
    lines: jsonb().$type<Order['lines']>().notNull(),
    claims: jsonb().$type<Order['claims']>().notNull(),
    // These follow from the lines, and are kept for lists.
    total: amount().notNull(),
    open: amount().notNull(),
    accounts: text().array().notNull(),
  },
  (table) => [
    index().on(table.status, table.fiscalYear),
    index().on(table.vendor),
    index().on(table.orderedOn, table.id),
    index().using('gin', table.accounts),
  ],
);

export const orderReceipts = pgTable(
  'order_receipts',
  {
    id: uuid().primaryKey(),
    orderId: uuid()
      .notNull()
      .references(() => orders.id),
    date: date().notNull(),
    receivedBy: codeOf(() => users).notNull(),
    recordedAt: instant().notNull(),
    note: text(),
    /** A negative quantity is a return, or puts a slip right. */
    lines: jsonb().$type<readonly { readonly line: number; readonly quantity: string }[]>().notNull(),
  },
  (table) => [index().on(table.orderId)],
);
