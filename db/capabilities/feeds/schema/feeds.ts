import { sql } from 'drizzle-orm';
import { date, index, integer, jsonb, pgTable, primaryKey, text, unique, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import type { HeldEntry, SentTotal } from '../../../../domain/capabilities/feeds/run.ts';
import type { YearToDate } from '../../../../domain/capabilities/feeds/summary.ts';
import { amount, instant } from '../../../engine/schema/columns.ts';
import { files } from '../../../engine/schema/files.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { feedProfiles, users } from '../../../engine/schema/tables.ts';

// Rows are only ever added to these. A run is still going until it has a result.

export const feedRuns = pgTable(
  'feed_runs',
  {
    id: uuid().primaryKey(),
    profile: codeOf(() => feedProfiles).notNull(),
    through: date().notNull(),
    /** Null for the Schedule's. */
    startedBy: codeOf(() => users),
    startedAt: instant().notNull(),
    /** The run before it, whose file was full. */
    continues: uuid().unique(),
  },
  (table) => [
    index().on(table.profile, table.startedAt),
    uniqueIndex('feed_runs_scheduled_once')
      .on(table.profile, table.through)
      .where(sql`${table.startedBy} is null and ${table.continues} is null`),
  ],
);

export const feedResults = pgTable(
  'feed_results',
  {
    runId: uuid()
      .primaryKey()
      .references(() => feedRuns.id),
    profile: text().notNull(),
    finishedAt: instant().notNull(),
    problem: text(),
    /** Null, like the file, if nothing was sent. */
    number: integer(),
    fileId: uuid().references(() => files.id),
    records: integer().notNull(),
    lines: integer().notNull(),
    debits: amount().notNull(),
    credits: amount().notNull(),
    heldCount: integer().notNull(),
    held: jsonb().$type<readonly HeldEntry[]>().notNull(),
    totals: jsonb().$type<readonly SentTotal[]>().notNull(),
    added: jsonb().$type<YearToDate>().notNull(),
  },
  (table) => [unique().on(table.profile, table.number)],
);

/** An entry is whole and never changes, so this key lets each of its lines be sent once, to one system. */
export const feedClaims = pgTable(
  'feed_claims',
  {
    entryId: uuid().notNull(),
    fund: text().notNull(),
    runId: uuid()
      .notNull()
      .references(() => feedRuns.id),
  },
  (table) => [primaryKey({ columns: [table.entryId, table.fund] })],
);
