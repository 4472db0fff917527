import { isNotNull, isNull } from 'drizzle-orm';
import {
  type AnyPgColumn,
  bigint,
  boolean,
  date,
  index,
  jsonb,
  pgTable,
  primaryKey,
  smallint,
  text,
  uuid,
} from 'drizzle-orm/pg-core';
import type { EarningKind } from '../../../../domain/capabilities/payroll/earning-tables.ts';
import type { Pay } from '../../../../domain/capabilities/payroll/pay.ts';
import type { Obligation } from '../../../../domain/capabilities/payroll/pct/accounting.ts';
import { amount } from '../../../engine/schema/columns.ts';
import { documentId, documents } from '../../../engine/schema/documents.ts';
import { imports } from '../../../engine/schema/imports.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { accounts, projects } from '../../../engine/schema/tables.ts';
import { employees } from '../../payees/schema/tables.ts';
import { positions, tasks } from './tables.ts';

/**
 * Whose pay is on which account. A completed line never changes: a transfer adds a negative line that `reduces` it, and
 * a positive one where the pay goes. Its lines are in process while it routes.
 */
export const payrollLines = pgTable(
  'payroll_lines',
  {
    id: uuid().primaryKey(),
    sequence: bigint({ mode: 'number' }).generatedAlwaysAsIdentity(),
    completed: boolean().notNull(),
    importId: uuid().references(() => imports.id),
    documentId: uuid().references(() => documents.id),
    reduces: uuid().references((): AnyPgColumn => payrollLines.id),
    /** When it posted, or was submitted. */
    date: date().notNull(),
    fiscalYear: smallint().notNull(),
    employee: codeOf(() => employees).notNull(),
    payPeriod: date().notNull(),
    payCycle: text().notNull(),
    position: codeOf(() => positions),
    titleCode: text(),
    earningCode: text().notNull(),
    kind: text().$type<EarningKind>().notNull(),
    member: text().notNull(),
    account: codeOf(() => accounts).notNull(),
    object: text().notNull(),
    bank: text().notNull(),
    isState: boolean().notNull(),
    aa: text().notNull(),
    project: codeOf(() => projects),
    task: codeOf(() => tasks),
    gross: amount().notNull(),
    covered: amount().notNull(),
    benefits: jsonb().$type<Pay['benefits']>().notNull(),
    /** On the default account: the account that the pay file named, and why it could not be charged. */
    namedAccount: text(),
    defaultedBecause: text(),
  },
  (table) => [
    index().on(table.employee, table.payPeriod),
    index().on(table.account, table.payPeriod),
    index().on(table.position).where(isNotNull(table.position)),
    index().on(table.documentId).where(isNotNull(table.documentId)),
    index().on(table.reduces).where(isNotNull(table.reduces)),
    index('payroll_lines_defaulted').on(table.sequence).where(isNotNull(table.defaultedBecause)),
  ],
);

/** The one transfer that is routing for an employee's payroll. */
export const payrollClaims = pgTable(
  'payroll_claims',
  { employee: text().notNull(), payPeriod: date().notNull(), documentId: documentId().unique() },
  (table) => [primaryKey({ columns: [table.employee, table.payPeriod] })],
);

/** What posted transfers leave for month end. */
export const payrollObligations = pgTable(
  'payroll_obligations',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    documentId: documentId(),
    date: date().notNull(),
    obligation: jsonb().$type<Obligation>().notNull(),
    /** The month-end run that settled it. */
    settlementId: uuid(),
  },
  (table) => [
    index('payroll_obligations_open').on(table.date).where(isNull(table.settlementId)),
    index().on(table.settlementId),
  ],
);
