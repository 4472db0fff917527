import { sql } from 'drizzle-orm';
import { date, index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import type { BankLine } from '../../../../domain/capabilities/payables/payments/bank-line.ts';
import { amount } from '../../../engine/schema/columns.ts';
import { imports } from '../../../engine/schema/imports.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { banks } from '../../../engine/schema/tables.ts';
import { payments } from './payables.ts';

export const bankLines = pgTable(
  'bank_lines',
  {
    id: uuid().primaryKey(),
    importId: uuid().references(() => imports.id),
    bank: codeOf(() => banks),
    account: text(),
    date: date().notNull(),
    amount: amount().notNull(),
    currency: text().notNull(),
    checkNumber: integer(),
    reference: text(),
    description: text(),
    status: text().$type<BankLine['status']>().notNull(),
    reason: text(),
    format: text().notNull(),
    accountDigest: text().notNull(),
    digest: text().notNull(),
  },
  (table) => [
    index().on(table.date, table.id),
    index().on(table.bank, table.date),
    index('bank_lines_unmatched').on(table.bank, table.date, table.id).where(sql`${table.status} = 'unmatched'`),
  ],
);

/** A line may pay many payments, but a payment meets only one line. */
export const bankMatches = pgTable(
  'bank_matches',
  {
    paymentId: uuid()
      .primaryKey()
      .references(() => payments.id),
    lineId: uuid()
      .notNull()
      .references(() => bankLines.id),
  },
  (table) => [index().on(table.lineId)],
);
