import { boolean, date, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { amount } from '../../../engine/schema/columns.ts';
import { codeOf, common } from '../../../engine/schema/reference-columns.ts';
import { accounts, appropriations, departments, members, objects, programs } from '../../../engine/schema/tables.ts';

export const interestPolicies = pgTable('interest_policies', {
  ...common(),
  graceDays: integer().notNull(),
  acceptanceDays: integer(),
  termsPrevail: boolean().notNull(),
  dueShift: text(),
  daysInYear: integer().notNull(),
  compoundsAfter: integer(),
  mostDays: integer(),
  rounding: text().notNull(),
  threshold: amount().notNull(),
  paidBy: text().notNull(),
  object: codeOf(() => objects).notNull(),
});

export const interestRates = pgTable('interest_rates', {
  ...common(),
  effectiveFrom: date().notNull(),
  policy: codeOf(() => interestPolicies).notNull(),
  percent: text().notNull(),
});

export const interestOverrides = pgTable('interest_overrides', {
  ...common(),
  member: codeOf(() => members).notNull(),
  department: codeOf(() => departments),
  program: codeOf(() => programs),
  appropriation: codeOf(() => appropriations),
  fiscalYear: integer(),
  account: codeOf(() => accounts).notNull(),
});

export const paymentSettings = pgTable('payment_settings', {
  ...common(),
  member: codeOf(() => members).notNull(),
  separately: boolean().notNull(),
  netDays: integer(),
  tolerancePercent: amount(),
  toleranceAmount: amount(),
  staleAfterDays: integer(),
  interestPolicy: codeOf(() => interestPolicies),
});
