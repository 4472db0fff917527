import { isNotNull, sql } from 'drizzle-orm';
import {
  boolean,
  date,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  smallint,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import type { Batch, BatchLine, Release } from '../../../../domain/capabilities/batches/batch.ts';
import { amount, instant } from '../../../engine/schema/columns.ts';
import { documents } from '../../../engine/schema/documents.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { departments } from '../../../engine/schema/tables.ts';

export const batches = pgTable(
  'batches',
  {
    id: uuid().primaryKey(),
    number: text().notNull().unique(),
    source: text().notNull(),
    reference: text().notNull(),
    department: codeOf(() => departments).notNull(),
    description: text().notNull(),
    accountingDate: date(),
    enteredCount: integer().notNull(),
    enteredAmount: amount().notNull(),
    status: text().$type<Batch['status']>().notNull(),
    revision: integer().notNull(),
    round: smallint().notNull(),
    count: integer().notNull(),
    amount: amount().notNull(),
    postedCount: integer().notNull(),
    suspended: integer().notNull(),
    authors: text().array().$type<readonly string[]>().notNull(),
    documentId: uuid().references(() => documents.id),
    createdAt: instant().notNull(),
    since: instant().notNull(),
    /** What its release must carry. Any change to the batch clears it. */
    release: jsonb().$type<Release>(),
  },
  (table) => [
    // One that was deleted with nothing posted may be sent again.
    uniqueIndex('batches_once')
      .on(sql`upper(${table.source})`, sql`upper(${table.reference})`)
      .where(sql`${table.status} <> 'deleted' or ${table.round} > 1`),
    index().on(table.status, table.since, table.id),
  ],
);

/** No foreign keys: a line in suspense may name a code that does not exist, and a batch is never removed. */
export const batchLines = pgTable(
  'batch_lines',
  {
    batchId: uuid().notNull(),
    number: integer().notNull(),
    round: smallint().notNull(),
    document: text(),
    code: text().notNull(),
    account: text(),
    revenueObject: text(),
    expenseObject: text(),
    fund: text(),
    vendor: text(),
    subsidiary: text(),
    billing: text(),
    asset: text(),
    secondAccount: text(),
    reverse: boolean().notNull(),
    description: text(),
    amount: amount().notNull(),
    problems: jsonb().$type<BatchLine['problems']>(),
  },
  (table) => [
    primaryKey({ columns: [table.batchId, table.number] }),
    index('batch_lines_in_suspense').on(table.batchId, table.number).where(isNotNull(table.problems)),
  ],
);
