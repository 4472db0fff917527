import { sql } from 'drizzle-orm';
import {
  type AnyPgColumn,
  bigint,
  boolean,
  check,
  date,
  index,
  integer,
  jsonb,
  numeric,
  pgSequence,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import type { WarehouseRecord } from '../../../../domain/capabilities/supplies/records.ts';
import type { Transaction } from '../../../../domain/capabilities/supplies/transaction.ts';
import { amount, instant } from '../../../engine/schema/columns.ts';
import { documents } from '../../../engine/schema/documents.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { accounts, funds, members, users } from '../../../engine/schema/tables.ts';
import { stockConditions, stockItems, stockOwners, warehouses } from './tables.ts';

const units = () => bigint({ mode: 'number' }).notNull();
const unitCost = () => numeric({ precision: 20, scale: 6 });
const stockKey = () => ({ owner: codeOf(() => stockOwners).notNull(), item: codeOf(() => stockItems).notNull() });
const graded = () => ({ ...stockKey(), condition: codeOf(() => stockConditions).notNull() });
const shelved = () => ({ ...graded(), warehouse: codeOf(() => warehouses).notNull() });
const transactionNumber = () => text().references((): AnyPgColumn => stockTransactions.number);

export const stockSerials = pgSequence('stock_serials');

/** Whoever changes an owner's stock of a stock number locks its row here first. */
export const stockCosts = pgTable(
  'stock_costs',
  { ...stockKey(), average: unitCost(), base: unitCost(), baseYear: integer().notNull() },
  (table) => [primaryKey({ columns: [table.item, table.owner] }), index().on(table.baseYear)],
);

/** What is on the shelves. */
export const stockLots = pgTable(
  'stock_lots',
  { ...shelved(), expiresOn: date().notNull(), quantity: units() },
  (table) => [
    primaryKey({
      name: 'stock_lots_pk',
      columns: [table.item, table.owner, table.condition, table.warehouse, table.expiresOn],
    }),
    check('stock_lots_never_negative', sql`${table.quantity} > 0`),
  ],
);

/** What that is worth, over all warehouses. A row goes when both figures are nothing, so no cent outlasts its units. */
export const stockValues = pgTable(
  'stock_values',
  { ...graded(), quantity: units(), value: amount().notNull() },
  (table) => [
    primaryKey({ columns: [table.item, table.owner, table.condition] }),
    check('stock_values_never_negative', sql`${table.quantity} > 0 and ${table.value} >= 0`),
  ],
);

export const stockInTransit = pgTable(
  'stock_in_transit',
  {
    ...shelved(),
    shipment: transactionNumber().notNull(),
    expiresOn: date().notNull(),
    quantity: units(),
    value: amount().notNull(),
  },
  (table) => [
    primaryKey({
      name: 'stock_in_transit_pk',
      columns: [table.item, table.shipment, table.condition, table.expiresOn],
    }),
    index().on(table.shipment),
    check('stock_in_transit_never_negative', sql`${table.quantity} > 0 and ${table.value} >= 0`),
  ],
);

/** What routing documents have set aside. */
export const stockClaims = pgTable(
  'stock_claims',
  {
    ...shelved(),
    documentId: uuid()
      .notNull()
      .references(() => documents.id),
    isIssue: boolean().notNull(),
    quantity: units(),
  },
  (table) => [primaryKey({ columns: [table.documentId, table.item, table.condition] }), index().on(table.item)],
);

export const stockTransactions = pgTable(
  'stock_transactions',
  {
    number: text().primaryKey(),
    kind: text().$type<Transaction['kind']>().notNull(),
    date: date().notNull(),
    happenedOn: date().notNull(),
    fiscalYear: integer().notNull(),
    period: integer().notNull(),
    owner: codeOf(() => stockOwners).notNull(),
    member: codeOf(() => members).notNull(),
    fund: codeOf(() => funds).notNull(),
    warehouse: codeOf(() => warehouses),
    toWarehouse: codeOf(() => warehouses),
    account: codeOf(() => accounts),
    unit: text(),
    person: codeOf(() => users),
    follows: transactionNumber(),
    toEquity: boolean().notNull(),
    lines: jsonb().$type<Transaction['lines']>().notNull(),
    total: amount().notNull(),
    reference: text(),
    description: text(),
    documentId: uuid().references(() => documents.id),
    entryId: uuid(),
    enteredBy: codeOf(() => users),
    enteredAt: instant().notNull(),
  },
  (table) => [
    index().on(table.date, table.number),
    index().on(table.follows),
    uniqueIndex().on(table.documentId),
    uniqueIndex('stock_transactions_reversed_once').on(table.follows).where(sql`${table.kind} = 'reversal'`),
  ],
);

export const stockMovements = pgTable(
  'stock_movements',
  {
    transaction: transactionNumber().notNull(),
    position: integer().notNull(),
    ...shelved(),
    shipment: transactionNumber(),
    expiresOn: date().notNull(),
    quantity: units(),
    value: amount().notNull(),
    average: unitCost().notNull(),
  },
  (table) => [primaryKey({ columns: [table.transaction, table.position] }), index().on(table.item, table.warehouse)],
);

export const warehouseRecords = pgTable(
  'warehouse_records',
  {
    id: uuid().primaryKey(),
    /** Of what was sent. */
    digest: text().notNull().unique(),
    status: text().$type<WarehouseRecord['status']>().notNull(),
    sent: jsonb().$type<WarehouseRecord['sent']>().notNull(),
    fields: jsonb().$type<WarehouseRecord['fields']>().notNull(),
    type: text().$type<WarehouseRecord['type']>(),
    warehouse: codeOf(() => warehouses),
    identity: text(),
    transaction: transactionNumber(),
    documentId: uuid().references(() => documents.id),
    date: date().notNull(),
    problems: jsonb().$type<WarehouseRecord['problems']>().notNull(),
    comment: text(),
    revision: integer().notNull(),
    sentBy: codeOf(() => users).notNull(),
    sentAt: instant().notNull(),
  },
  (table) => [
    uniqueIndex('warehouse_records_taken_once').on(table.identity).where(sql`${table.status} = 'taken'`),
    index().on(table.warehouse, table.date),
    index().on(table.status, table.id),
    index('warehouse_records_by_number').on(sql`(${table.fields} ->> 'documentNumber')`),
  ],
);
