import { sql } from 'drizzle-orm';
import { type AnyPgColumn, boolean, date, index, integer, text } from 'drizzle-orm/pg-core';

export const common = () => ({
  code: text().primaryKey(),
  name: text().notNull(),
  effectiveFrom: date(),
  effectiveTo: date(),
  frozen: boolean().notNull().default(false),
  revision: integer().notNull().default(1),
});

export const codeOf = (table: () => { code: AnyPgColumn }, column = '') => text(column).references(() => table().code);

export const searchable = (name: string, table: { code: AnyPgColumn; name: AnyPgColumn }) => [
  index(`${name}_by_name`).on(table.name, table.code),
  index(`${name}_search`).using('gin', sql`(${table.name} || ' ' || ${table.code}) gin_trgm_ops`),
];
