import { sql } from 'drizzle-orm';
import { bigint, index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { bytes, instant } from './columns.ts';

/** What `seal_table` was told. It is sealed itself, so that no table can be taken off it unnoticed. */
export const sealedTables = pgTable('sealed_tables', {
  name: text().primaryKey(),
  keyColumns: text().array().notNull(),
  leftOut: text().array().notNull(),
});

/** One for each change to a row of a sealed table. A writer holds its row's lock, so each row's seals are in order. */
export const rowSeals = pgTable(
  'row_seals',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    tableName: text().notNull(),
    /** The row's primary key, as the text of an array. */
    key: text().notNull(),
    /** The row's digest before, or null if it is new. Without it, the next honest write would hide an alteration. */
    was: bytes(),
    /** Null if the row was deleted. */
    digest: bytes(),
    /** Written by Countersign or by something else, taken as a migration found it, or accepted by an operator. */
    origin: text().$type<'own' | 'outside' | 'found' | 'accepted'>().notNull(),
    at: instant().notNull().default(sql`now()`),
    /** Its record in `seals`, once the chain's writer has gathered it. */
    batch: uuid(),
  },
  (table) => [index().on(table.tableName), index().on(table.batch, table.id)],
);
