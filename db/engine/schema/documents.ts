import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { date, index, integer, jsonb, pgSequence, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import type { Document, Status } from '../../../domain/engine/documents/document.ts';
import { amount, instant } from './columns.ts';
import { files } from './files.ts';
import { users } from './tables.ts';

export const documentNumbers = pgSequence('document_numbers');

export const ERA_DAYS = 30;

/** The stretch of time that an instant is in, as a key of the search index. */
export const eraOf = (at: SQLWrapper): SQL =>
  sql`(array[date_bin(${sql.raw(`'${ERA_DAYS} days'`)}, ${at}, '1970-01-01 00:00+00')])`;

export const documents = pgTable(
  'documents',
  {
    id: uuid().primaryKey(),
    number: text().notNull().unique(),
    type: text().notNull(),
    status: text().$type<Status>().notNull(),
    version: integer().notNull(),
    preparer: text()
      .notNull()
      .references(() => users.code),
    body: jsonb().$type<Document['body']>().notNull(),
    signed: jsonb().$type<Document['signed']>(),
    title: text().notNull(),
    party: text(),
    total: amount().notNull(),
    gross: amount().notNull(),
    barred: text().array().$type<readonly string[]>().notNull(),
    indexTerms: text().array().$type<readonly string[]>().notNull(),
    duplicateKey: text(),
    interestFrom: date(),
    postsOn: date(),
    fundsOverride: jsonb().$type<Document['fundsOverride']>(),
    route: jsonb().$type<Document['route']>().notNull(),
    adHoc: jsonb().$type<Document['adHoc']>().notNull(),
    warnings: jsonb().$type<Document['warnings']>().notNull(),
    postingProblems: jsonb().$type<Document['postingProblems']>().notNull(),
    createdAt: instant().notNull(),
    submittedAt: instant(),
    finishedAt: instant(),
    searchText: text().notNull(),
  },
  (table) => [
    index().on(table.createdAt, table.id),
    index().on(table.status, table.createdAt, table.id),
    index().on(table.preparer, table.createdAt, table.id),
    index().on(table.type, table.createdAt, table.id),
    index().on(table.total, table.id),
    index('documents_by_party').on(sql`coalesce(${table.party}, '')`, table.id),
    index('documents_by_vendor')
      .on(sql`(${table.body} ->> 'vendor')`, sql`(${table.body} ->> 'invoiceDate')`)
      .where(sql`${table.body} ->> 'vendor' is not null`),
    index().on(table.duplicateKey),
    index('documents_to_reverse')
      .on(sql`(${table.body} ->> 'reverseOn')`)
      .where(sql`${table.body} ->> 'reverseOn' is not null`),
    // One index, so that a search skips whatever is out of its time or its reader's reach. Every search reads all of
    // the pending list, so that is kept short.
    index('documents_lookup')
      .using(
        'gin',
        eraOf(table.createdAt),
        sql`(array[${table.preparer}])`,
        table.indexTerms,
        sql`${table.searchText} gin_trgm_ops`,
      )
      .with({ gin_pending_list_limit: 1024 }),
  ],
);

export const documentId = () =>
  uuid()
    .notNull()
    .references(() => documents.id);

/** How one document came from another. */
export const documentLinks = pgTable(
  'document_links',
  { documentId: documentId(), earlierId: documentId(), relation: text().notNull() },
  (table) => [primaryKey({ columns: [table.documentId, table.earlierId] }), index().on(table.earlierId)],
);

export const attachments = pgTable(
  'attachments',
  {
    documentId: documentId(),
    fileId: uuid()
      .notNull()
      .references(() => files.id),
  },
  (table) => [primaryKey({ columns: [table.documentId, table.fileId] })],
);
