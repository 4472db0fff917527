import { isNull, sql } from 'drizzle-orm';
import { bigint, index, jsonb, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import type { Detail } from '../../../domain/engine/history/event.ts';
import { instant } from './columns.ts';
import { users } from './tables.ts';

/** The id of the document that a row is about, or null. */
export const ITS_DOCUMENT = sql`(case when subject_type = 'documents' then subject::uuid end)`;

export const history = pgTable(
  'history',
  {
    id: uuid().primaryKey(),
    sequence: bigint({ mode: 'number' }).generatedAlwaysAsIdentity(),
    at: instant().notNull(),
    actor: text().references(() => users.code),
    subjectType: text().notNull(),
    subject: text().notNull(),
    action: text().notNull(),
    comment: text(),
    detail: jsonb().$type<Detail>().notNull(),
  },
  (table) => [
    index().on(table.subjectType, table.subject, table.sequence),
    index('history_by_actor').on(table.actor, ITS_DOCUMENT, table.action),
  ],
);

/**
 * The digest of each history row and ledger entry, written with it. Linking digests into the chain needs an
 * order, so it is done shortly afterwards by one writer, and posting never waits for it.
 */
export const seals = pgTable(
  'seals',
  {
    recordId: uuid().primaryKey(),
    digest: text().notNull(),
    position: bigint({ mode: 'number' }),
    hash: text(),
  },
  (table) => [
    uniqueIndex().on(table.position),
    index('seals_unlinked').on(table.recordId).where(isNull(table.position)),
  ],
);
