import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { amount } from '../../../engine/schema/columns.ts';
import { codeOf, common } from '../../../engine/schema/reference-columns.ts';
import { accounts, members, objectCategories, objects } from '../../../engine/schema/tables.ts';

export const allocationPools = pgTable('allocation_pools', {
  ...common(),
  member: codeOf(() => members).notNull(),
  step: integer().notNull(),
  account: codeOf(() => accounts).notNull(),
  category: codeOf(() => objectCategories),
  creditObject: codeOf(() => objects).notNull(),
  chargeObject: codeOf(() => objects).notNull(),
  method: text().notNull(),
  statistic: text(),
  baseCategory: codeOf(() => objectCategories),
  rate: text(),
  varianceAccount: codeOf(() => accounts),
});

export const allocationTargets = pgTable('allocation_targets', {
  ...common(),
  pool: codeOf(() => allocationPools).notNull(),
  account: codeOf(() => accounts).notNull(),
  percent: amount(),
  units: amount(),
});
