import { type AnyPgColumn, boolean, index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { amount } from '../../../engine/schema/columns.ts';
import { codeOf, common, searchable } from '../../../engine/schema/reference-columns.ts';
import { departments, users } from '../../../engine/schema/tables.ts';

export const locations = pgTable('locations', { ...common(), department: codeOf(() => departments).notNull() });

export const employees = pgTable(
  'employees',
  { ...common(), location: codeOf(() => locations), user: codeOf(() => users, 'user_name') },
  (table) => searchable('employees', table),
);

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
    employee: codeOf(() => employees),
    gets1099: boolean('gets_1099').notNull(),
    interestExempt: boolean().notNull(),
    hold: text(),
  },
  (table) => [...searchable('vendors', table), index().on(table.parent), index().on(table.employee)],
);
