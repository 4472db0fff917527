import { boolean, date, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';
import { codeOf } from './reference-columns.ts';
import { users } from './tables.ts';

/** Marks what is archived. Nothing is moved or deleted, so the hash chain and `verify` go on covering it. */
export const archives = pgTable(
  'archives',
  {
    kind: text().notNull(),
    code: text().notNull(),
    /** For a fiscal year: its last day. */
    through: date(),
    /** For a row: it was frozen already, and stays so when it is restored. */
    wasFrozen: boolean().notNull(),
    reason: text().notNull(),
    archivedBy: codeOf(() => users).notNull(),
    archivedAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.kind, table.code] })],
);
