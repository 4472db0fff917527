import { isNotNull, sql } from 'drizzle-orm';
import {
  boolean,
  check,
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
import type { Interest } from '../../../../domain/capabilities/payables/interest/interest.ts';
import type { PayTo } from '../../../../domain/capabilities/payables/pay-to.ts';
import type { Payable } from '../../../../domain/capabilities/payables/payable.ts';
import type { BankAccount } from '../../../../domain/capabilities/payables/payee.ts';
import type { Omission, Payment, RUN_STATUSES } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { amount, instant } from '../../../engine/schema/columns.ts';
import { documentId, documents } from '../../../engine/schema/documents.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { banks, members, users } from '../../../engine/schema/tables.ts';
import { vendors } from '../../payees/schema/tables.ts';

export const vendorDetails = pgTable(
  'vendor_details',
  {
    vendor: codeOf(() => vendors).primaryKey(),
    taxId: text(),
    payee: codeOf(() => vendors),
    bank: jsonb().$type<BankAccount>(),
    bankChangedOn: date(),
    achFrom: date(),
    achStopped: text(),
  },
  (table) => [index().on(table.taxId), index('vendor_details_account').on(sql`(${table.bank} ->> 'accountNumber')`)],
);

/** In place of the payee that a voucher's approvers signed. */
export const approvedPayees = pgTable('approved_payees', {
  documentId: documentId().primaryKey(),
  payTo: jsonb().$type<PayTo>().notNull(),
  /** Null for a voucher that release 1 submitted, whose payee was taken as the upgrade found it. */
  confirmedBy: codeOf(() => users),
  since: instant().notNull(),
});

export const paymentRuns = pgTable('payment_runs', {
  id: uuid().primaryKey(),
  number: integer().generatedAlwaysAsIdentity(),
  bank: codeOf(() => banks).notNull(),
  member: codeOf(() => members),
  through: date().notNull(),
  payOn: date().notNull(),
  status: text().$type<keyof typeof RUN_STATUSES>().notNull(),
  /** Goes up whenever its payments change, so that nobody releases what they have not seen. */
  version: integer().notNull(),
  /** How far selection has got. */
  lastVendor: text().notNull(),
  /** Those whom it pays, and who therefore cannot release it. */
  barred: text().array().notNull(),
  startedBy: codeOf(() => users).notNull(),
  startedAt: instant().notNull(),
  releasedBy: codeOf(() => users),
  releasedAt: instant(),
  /** When its ACH entries settle. Set at release. */
  effectiveOn: date(),
  finishedAt: instant(),
  /** Why it cannot go on for now. */
  problem: text(),
});

const runId = () => uuid().references(() => paymentRuns.id);

export const payments = pgTable(
  'payments',
  {
    id: uuid().primaryKey(),
    runId: runId(),
    bank: codeOf(() => banks).notNull(),
    method: text().$type<Payment['method']>().notNull(),
    number: integer(),
    reference: text(),
    member: text().notNull(),
    vendor: codeOf(() => vendors).notNull(),
    payee: jsonb().$type<Payment['payee']>().notNull(),
    amount: amount().notNull(),
    date: date().notNull(),
    lines: jsonb().$type<Payment['lines']>().notNull(),
    interest: jsonb().$type<Payment['interest']>().notNull(),
    priority: boolean().notNull(),
    enclosure: text(),
    returnTo: text(),
    status: text().$type<Payment['status']>().notNull(),
    closedOn: date(),
    reason: text(),
  },
  (table) => [
    index().on(table.runId, table.id),
    index('payments_to_issue')
      .on(table.runId, table.priority.desc(), table.id)
      .where(sql`${table.status} = 'proposed'`),
    index().on(table.vendor),
    index().on(table.date, table.id),
    uniqueIndex('payments_check_once').on(table.bank, table.number).where(sql`${table.method} = 'check'`),
    uniqueIndex('payments_trace_once').on(table.bank, table.number).where(sql`${table.method} in ('ach', 'prenote')`),
    check('payments_not_negative', sql`${table.amount} >= 0`),
  ],
);

export const payables = pgTable(
  'payables',
  {
    documentId: documentId(),
    line: smallint().notNull(),
    number: text().notNull(),
    vendor: text().notNull(),
    invoiceNumber: text().notNull(),
    invoiceKey: text().notNull(),
    invoiceDate: date().notNull(),
    description: text().notNull(),
    member: text().notNull(),
    fund: text().notNull(),
    bank: text(),
    account: text().notNull(),
    object: text().notNull(),
    amount: amount().notNull(),
    fiscalYear: smallint().notNull(),
    postedOn: date().notNull(),
    dueOn: date().notNull(),
    discount: amount().notNull(),
    discountBy: date(),
    interestPolicy: text(),
    interestFrom: date(),
    interest: text().$type<Payable['interest']>(),
    interestReason: text(),
    payBy: text().$type<Payable['payBy']>(),
    priority: boolean().notNull(),
    enclosure: text(),
    returnToDepartment: boolean().notNull(),
    status: text().$type<Payable['status']>().notNull(),
    hold: text(),
    lockedBy: uuid(),
    paymentId: uuid().references(() => payments.id),
  },
  (table) => [
    primaryKey({ columns: [table.documentId, table.line] }),
    index('payables_owed').on(table.vendor).where(sql`${table.status} in ('outstanding', 'voided', 'in-run')`),
    index().on(table.paymentId).where(isNotNull(table.paymentId)),
  ],
);

export const runOmissions = pgTable(
  'run_omissions',
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    runId: runId().notNull(),
    documentId: documentId(),
    amount: amount().notNull(),
    cause: text().$type<Omission['cause']>().notNull(),
    reason: text().notNull(),
  },
  (table) => [index().on(table.runId, table.cause, table.id)],
);

/** What each invoice earned when it was paid. */
export const interestCharges = pgTable(
  'interest_charges',
  {
    id: uuid().primaryKey(),
    paymentId: uuid()
      .notNull()
      .references(() => payments.id),
    documentId: documentId(),
    invoiceNumber: text().notNull(),
    principal: amount().notNull(),
    days: integer().notNull(),
    percent: text().notNull(),
    amount: amount().notNull(),
    outcome: text().$type<Interest['outcome']>().notNull(),
    reason: text(),
    object: text().notNull(),
    charges: jsonb().$type<Interest['charges']>().notNull(),
    /** Who paid the invoice, and so prepares its interest voucher. */
    preparer: codeOf(() => users).notNull(),
    voucherId: uuid().references(() => documents.id),
    /** Why its voucher could not be written when that was last tried. */
    problem: text(),
    triedOn: date(),
  },
  (table) => [
    index().on(table.paymentId),
    index().on(table.documentId),
    index('interest_to_raise').on(table.id).where(sql`${table.outcome} = 'voucher' and ${table.voucherId} is null`),
  ],
);
