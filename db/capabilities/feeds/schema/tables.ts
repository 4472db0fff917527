import { boolean, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { codeOf, common } from '../../../engine/schema/reference-columns.ts';
import { accounts, feedProfiles, funds, glAccounts, objects } from '../../../engine/schema/tables.ts';

export const feedFields = pgTable('feed_fields', {
  ...common(),
  profile: codeOf(() => feedProfiles).notNull(),
  key: text().notNull(),
  position: integer().notNull(),
  requirement: text().notNull(),
  source: text(),
  length: integer().notNull(),
  pattern: text(),
  shortens: boolean().notNull(),
});

export const feedRules = pgTable('feed_rules', {
  ...common(),
  field: codeOf(() => feedFields).notNull(),
  demand: text().notNull(),
  pattern: text(),
  other: codeOf(() => feedFields),
  whenField: codeOf(() => feedFields).notNull(),
  whenPattern: text().notNull(),
  andField: codeOf(() => feedFields),
  andPattern: text(),
});

export const feedValues = pgTable('feed_values', {
  ...common(),
  field: codeOf(() => feedFields).notNull(),
  value: text().notNull(),
  fund: codeOf(() => funds),
  account: codeOf(() => accounts),
  object: codeOf(() => objects),
  gl: codeOf(() => glAccounts),
  side: text(),
  documentType: text(),
  partner: text(),
});
