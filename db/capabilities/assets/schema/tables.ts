import { boolean, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { amount } from '../../../engine/schema/columns.ts';
import { codeOf, common } from '../../../engine/schema/reference-columns.ts';
import { desks, glAccounts, members } from '../../../engine/schema/tables.ts';

export const assetClasses = pgTable('asset_classes', {
  ...common(),
  type: text().notNull(),
  method: text().notNull(),
  lifeMonths: integer(),
  lifeUnits: integer(),
  salvagePercent: amount(),
  assetGl: codeOf(() => glAccounts).notNull(),
  accumulatedGl: codeOf(() => glAccounts),
  expenseGl: codeOf(() => glAccounts),
});

export const capitalThresholds = pgTable('capital_thresholds', {
  ...common(),
  amount: amount().notNull(),
  assetType: text(),
  fundType: text(),
  member: codeOf(() => members),
});

export const buildings = pgTable('buildings', { ...common(), address: text() });

const demands = () => ({ evidence: text(), mustAttach: boolean().notNull(), desk: codeOf(() => desks) });

export const disposalReasons = pgTable('disposal_reasons', { ...common(), kind: text().notNull(), ...demands() });

export const assetRestrictions = pgTable('asset_restrictions', { ...common(), ...demands(), months: integer() });
