import { isNotNull, isNull, sql } from 'drizzle-orm';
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
import type { Format, Order } from '../../../domain/engine/delivery/request.ts';
import type { CopyScope, Run, RunNoticeKind } from '../../../domain/engine/delivery/run.ts';
import type { Timing } from '../../../domain/engine/delivery/timing.ts';
import { closings } from './closings.ts';
import { instant } from './columns.ts';
import { files } from './files.ts';
import { codeOf } from './reference-columns.ts';
import { users } from './tables.ts';

const order = () => ({
  name: text().notNull(),
  report: text().notNull(),
  parameters: jsonb().$type<Order['parameters']>().notNull(),
  formats: jsonb().$type<Order['formats']>().notNull(),
  recipients: jsonb().$type<Order['recipients']>().notNull(),
  owner: codeOf(() => users).notNull(),
});

export const reportRequests = pgTable('report_requests', {
  id: uuid().primaryKey(),
  ...order(),
  frequency: text().$type<Timing['frequency']>().notNull(),
  runOn: date(),
  weekday: text().$type<Timing['weekday']>(),
  dayOfMonth: smallint(),
  startsOn: date(),
  endsOn: date(),
  version: integer().notNull(),
  isPaused: boolean().notNull(),
  nextOn: date(),
  timedAt: instant().notNull(),
  /** The row stays, for the runs that it had. */
  deletedAt: instant(),
});

export const reportRuns = pgTable(
  'report_runs',
  {
    id: uuid().primaryKey(),
    requestId: uuid()
      .notNull()
      .references(() => reportRequests.id),
    ...order(),
    dueOn: date(),
    closingId: uuid().references(() => closings.id),
    startedBy: codeOf(() => users),
    status: text().$type<Run['status']>().notNull(),
    rows: integer().notNull(),
    problem: text(),
    startedAt: instant().notNull(),
    finishedAt: instant(),
  },
  (table) => [
    uniqueIndex('report_runs_once_a_date').on(table.requestId, table.dueOn),
    uniqueIndex('report_runs_once_a_close').on(table.requestId, table.closingId),
    index('report_runs_unfinished').on(table.id).where(sql`${table.status} = 'running'`),
  ],
);

const runId = () =>
  uuid()
    .notNull()
    .references(() => reportRuns.id);

export const reportCopies = pgTable(
  'report_copies',
  {
    id: uuid().primaryKey(),
    runId: runId(),
    scope: jsonb().$type<CopyScope>().notNull(),
    subtitle: text().notNull(),
    rows: integer().notNull(),
  },
  (table) => [index().on(table.runId)],
);

export const reportFiles = pgTable(
  'report_files',
  {
    copyId: uuid()
      .notNull()
      .references(() => reportCopies.id),
    format: text().$type<Format>().notNull(),
    fileId: uuid()
      .notNull()
      .references(() => files.id),
  },
  (table) => [primaryKey({ columns: [table.copyId, table.format] })],
);

export const reportDeliveries = pgTable(
  'report_deliveries',
  {
    runId: runId(),
    /** No foreign key: a recipient who has since been deleted is recorded as skipped. */
    user: text('user_name').notNull(),
    copyId: uuid().references(() => reportCopies.id),
    problem: text(),
  },
  (table) => [primaryKey({ columns: [table.runId, table.user] })],
);

/** Written with what they tell of, and mailed afterwards, as the notices of documents are. */
export const reportNotices = pgTable(
  'report_notices',
  {
    runId: runId(),
    user: codeOf(() => users, 'user_name').notNull(),
    kind: text().$type<RunNoticeKind>().notNull(),
    createdAt: instant().notNull(),
    readAt: instant(),
    /** When to consider mailing it. Null once it has been mailed, or never will be. */
    mailAfter: instant(),
    mailAttempts: smallint().notNull().default(0),
    mailedAt: instant(),
  },
  (table) => [
    primaryKey({ columns: [table.runId, table.user, table.kind] }),
    index('report_notices_unread').on(table.user).where(isNull(table.readAt)),
    index('report_notices_to_mail').on(table.mailAfter).where(isNotNull(table.mailAfter)),
  ],
);
