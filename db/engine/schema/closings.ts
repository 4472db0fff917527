import { sql } from 'drizzle-orm';
import { boolean, jsonb, pgTable, smallint, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import type { Closing } from '../../../domain/engine/closing/closing.ts';
import { amount, instant } from './columns.ts';
import { codeOf } from './reference-columns.ts';
import { periods, users } from './tables.ts';

export const closings = pgTable(
  'closings',
  {
    id: uuid().primaryKey(),
    fiscalYear: smallint().notNull(),
    period: smallint().notNull(),
    isDryRun: boolean().notNull(),
    status: text().$type<Closing['status']>().notNull(),
    done: jsonb().$type<Closing['done']>().notNull(),
    problem: text(),
    startedBy: codeOf(() => users).notNull(),
    startedAt: instant().notNull(),
    finishedAt: instant(),
  },
  (table) => [uniqueIndex('closings_one_at_a_time').on(table.status).where(sql`${table.status} = 'running'`)],
);

/** What each period came to when it was closed for good. `verify` works it out again. */
export const closedPeriods = pgTable('closed_periods', {
  code: codeOf(() => periods).primaryKey(),
  debits: amount().notNull(),
  digest: text().notNull(),
  closingId: uuid()
    .notNull()
    .references(() => closings.id),
});
