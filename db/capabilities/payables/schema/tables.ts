import { type AnyPgColumn, boolean, date, index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { amount } from '../../../engine/schema/columns.ts';
import { codeOf, common, searchable } from '../../../engine/schema/reference-columns.ts';
import {
  accounts,
  appropriations,
  departments,
  members,
  objects,
  programs,
  users,
} from '../../../engine/schema/tables.ts';
import { employees } from '../../payroll/schema/tables.ts';

export const vendors = pgTable(
  'vendors',
  {
    ...common(),
    parent: text().references((): AnyPgColumn => vendors.code),
    address: text(),
    email: text(),
    user: codeOf(() => users, 'user_name'),
    netDays: integer(),
    discountPercent: amount(),
    discountDays: integer(),
    employee: text().references((): AnyPgColumn => employees.code),
    gets1099: boolean('gets_1099').notNull(),
    interestExempt: boolean().notNull(),
    hold: text(),
  },
  (table) => [...searchable('vendors', table), index().on(table.parent), index().on(table.employee)],
);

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
