import { boolean, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { amount } from '../../../engine/schema/columns.ts';
import { codeOf, common, searchable } from '../../../engine/schema/reference-columns.ts';
import { accounts, departments, desks, objects } from '../../../engine/schema/tables.ts';

export const stockItems = pgTable(
  'stock_items',
  {
    ...common(),
    unit: text().notNull(),
    object: codeOf(() => objects),
    shelfLifeMonths: integer(),
    assetType: text(),
    category: text(),
    managementCode: text(),
    serviceYears: integer(),
  },
  (table) => searchable('stock_items', table),
);

export const stockOwners = pgTable('stock_owners', {
  ...common(),
  account: codeOf(() => accounts).notNull(),
  purchaseObject: codeOf(() => objects).notNull(),
  lossObject: codeOf(() => objects).notNull(),
  issueObject: codeOf(() => objects).notNull(),
  adjustmentLimit: amount().notNull(),
});

export const warehouses = pgTable('warehouses', {
  ...common(),
  department: codeOf(() => departments).notNull(),
  owner: codeOf(() => stockOwners).notNull(),
  desk: codeOf(() => desks),
});

export const stockConditions = pgTable('stock_conditions', {
  ...common(),
  percent: amount().notNull(),
  issuable: boolean().notNull(),
});

export const stockFundCodes = pgTable('stock_fund_codes', { ...common(), account: codeOf(() => accounts).notNull() });
