import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { amount } from './columns.ts';
import { codeOf, common } from './reference-columns.ts';
import { accounts, appropriations, funds, members, objects } from './tables.ts';

export const allotments = pgTable('allotments', {
  ...common(),
  appropriation: codeOf(() => appropriations).notNull(),
  fiscalYear: integer().notNull(),
  firstQuarter: amount().notNull(),
  secondQuarter: amount().notNull(),
  thirdQuarter: amount().notNull(),
  fourthQuarter: amount().notNull(),
});

export const organizationControls = pgTable('organization_controls', {
  ...common(),
  member: codeOf(() => members).notNull(),
  fiscalYear: integer().notNull(),
  defaultAccount: codeOf(() => accounts),
  defaultRevenueObject: codeOf(() => objects),
  defaultExpenseObject: codeOf(() => objects),
  rotaryFund: codeOf(() => funds),
  cutOff: text(),
  monthEndCutOff: text(),
  capitalThreshold: amount(),
  depreciationMethod: text(),
});

export const editSeverities = pgTable('edit_severities', {
  ...common(),
  member: codeOf(() => members).notNull(),
  fiscalYear: integer().notNull(),
  rule: text().notNull(),
  severity: text().notNull(),
});
