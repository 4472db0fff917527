import { bigint, boolean, index, integer, jsonb, pgTable, primaryKey, smallint, text } from 'drizzle-orm/pg-core';
import type { PathDefinition } from '../../../domain/engine/routing/paths/path.ts';
import type { RequestKind } from '../../../domain/engine/routing/requests.ts';
import { instant } from './columns.ts';
import { documentId } from './documents.ts';
import { desks, users } from './tables.ts';

export const paths = pgTable('paths', {
  code: text().primaryKey(),
  /** Null until it is first published. */
  liveVersion: integer(),
  draft: jsonb().$type<PathDefinition>(),
  /** Counts changes to the draft, so that what is published is what was looked at. */
  revision: integer().notNull(),
  /** The reference rows that the live version and the draft name. */
  indexTerms: text().array().notNull(),
});

export const pathVersions = pgTable(
  'path_versions',
  {
    path: text()
      .notNull()
      .references(() => paths.code),
    version: integer().notNull(),
    definition: jsonb().$type<PathDefinition>().notNull(),
    publishedAt: instant().notNull(),
    publishedBy: text()
      .notNull()
      .references(() => users.code),
  },
  (table) => [primaryKey({ columns: [table.path, table.version] })],
);

/** What is being asked now, rewritten from the document's route at each action. Inboxes read these. */
export const requests = pgTable(
  'requests',
  {
    documentId: documentId(),
    position: smallint().notNull(),
    request: text().notNull(),
    kind: text().$type<RequestKind>().notNull(),
    desk: text().references(() => desks.code),
    user: text('user_name').references(() => users.code),
    escalated: boolean().notNull(),
    claimedBy: text(),
    settled: text().array().notNull(),
    openedAt: instant().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.documentId, table.position] }),
    index().on(table.desk),
    index().on(table.user),
  ],
);

/** How long each desk took, for the office dashboard. */
export const deskVisits = pgTable(
  'desk_visits',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    desk: text().notNull(),
    openedAt: instant().notNull(),
    closedAt: instant().notNull(),
  },
  (table) => [index().on(table.closedAt)],
);
