import { isNotNull, sql } from 'drizzle-orm';
import {
  bigint,
  check,
  date,
  index,
  integer,
  pgTable,
  primaryKey,
  smallint,
  text,
  unique,
  uuid,
} from 'drizzle-orm/pg-core';
import type { EntryKind } from '../../../domain/engine/ledger/entry.ts';
import { amount, instant } from './columns.ts';
import { documents } from './documents.ts';
import { imports } from './imports.ts';
import { accounts, funds, glAccounts, members, objects } from './tables.ts';

const dimensions = () => ({
  kind: text().$type<EntryKind>().notNull(),
  fiscalYear: smallint().notNull(),
  period: smallint().notNull(),
});

export const entries = pgTable(
  'entries',
  {
    id: uuid().primaryKey(),
    number: bigint({ mode: 'number' }).generatedAlwaysAsIdentity(),
    key: text().notNull().unique(),
    ...dimensions(),
    date: date().notNull(),
    description: text().notNull(),
    documentId: uuid().references(() => documents.id),
    importId: uuid().references(() => imports.id),
    lineCount: integer().notNull(),
    postedAt: instant().notNull(),
  },
  (table) => [
    index().on(table.documentId).where(isNotNull(table.documentId)),
    index().using('brin', table.postedAt),
    check('entries_kind', sql`${table.kind} in ('budget', 'hold', 'encumbrance', 'actual')`),
    check('entries_have_lines', sql`${table.lineCount} >= 2`),
  ],
);

/** No foreign keys here: a trigger ties lines to their entry, and `balances` keeps their codes from being deleted. */
export const lines = pgTable(
  'lines',
  {
    entryId: uuid().notNull(),
    number: integer().notNull(),
    ...dimensions(),
    date: date().notNull(),
    member: text().notNull(),
    fund: text().notNull(),
    account: text(),
    object: text(),
    gl: text().notNull(),
    /** Positive for a debit. */
    amount: amount().notNull(),
    memo: text(),
    bank: text(),
    subsidiary: text(),
    transactionCode: text(),
  },
  (table) => [
    primaryKey({ columns: [table.entryId, table.number] }),
    index('lines_by_account')
      .on(table.account, table.date, table.entryId, table.number)
      .where(isNotNull(table.account)),
    index('lines_by_date').on(table.date, table.entryId, table.number),
    index('lines_by_gl').on(table.gl, table.date, table.entryId, table.number),
    index('lines_by_subsidiary').on(table.subsidiary, table.gl).where(isNotNull(table.subsidiary)),
    check('lines_amount', sql`${table.amount} <> 0 and ${table.amount} <> 'NaN'`),
  ],
);

// A total that every posting in a fund adds to is spread over a few rows, its stripes, which readers sum.

export const balances = pgTable(
  'balances',
  {
    ...dimensions(),
    member: text()
      .notNull()
      .references(() => members.code),
    fund: text()
      .notNull()
      .references(() => funds.code),
    account: text().references(() => accounts.code),
    object: text().references(() => objects.code),
    gl: text()
      .notNull()
      .references(() => glAccounts.code),
    stripe: smallint().notNull(),
    debit: amount().notNull(),
    credit: amount().notNull(),
  },
  (table) => [
    unique('balances_key')
      .on(
        table.account,
        table.fiscalYear,
        table.object,
        table.member,
        table.fund,
        table.gl,
        table.period,
        table.kind,
        table.stripe,
      )
      .nullsNotDistinct(),
    index().on(table.fiscalYear),
  ],
);

/** The rows that the funds check locks and reads. */
export const controlTotals = pgTable(
  'control_totals',
  {
    key: text().notNull(),
    fiscalYear: smallint().notNull(),
    stripe: smallint().notNull(),
    budget: amount().notNull(),
    actual: amount().notNull(),
    encumbered: amount().notNull(),
    held: amount().notNull(),
  },
  (table) => [primaryKey({ columns: [table.key, table.fiscalYear, table.stripe] })],
);
