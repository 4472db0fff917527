import { sql } from 'drizzle-orm';
import { bigint, check, date, index, jsonb, pgTable, primaryKey, smallint, text, uuid } from 'drizzle-orm/pg-core';
import type { Cause, Encumbrance } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { amount, instant } from '../../../engine/schema/columns.ts';
import { imports } from '../../../engine/schema/imports.ts';
import { entries } from '../../../engine/schema/ledger.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { accounts } from '../../../engine/schema/tables.ts';
import { positions } from './tables.ts';

const id = () => bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity();
const coding = () => ({ position: codeOf(() => positions).notNull(), account: codeOf(() => accounts).notNull() });
const key = () => ({ ...coding(), fiscalYear: smallint().notNull() });
const parts = () => ({ salary: amount().notNull(), longevity: amount().notNull(), benefits: amount().notNull() });

/** Which account pays what share of a position, and when. The amounts are the whole position's, for a year. */
export const positionCosting = pgTable(
  'position_costing',
  { id: id(), ...coding(), percent: amount().notNull(), ...parts(), from: date().notNull(), to: date() },
  (table) => [index().on(table.position)],
);

export const positionEncumbrances = pgTable(
  'position_encumbrances',
  { ...key(), ...parts(), objects: jsonb().$type<Encumbrance['objects']>().notNull() },
  (table) => [
    primaryKey({ columns: [table.position, table.account, table.fiscalYear] }),
    index().on(table.account, table.fiscalYear),
    check(
      'position_encumbrances_not_negative',
      sql`least(${table.salary}, ${table.longevity}, ${table.benefits}) >= 0`,
    ),
  ],
);

/** These add up to the encumbrances. */
export const positionChanges = pgTable(
  'position_changes',
  {
    id: id(),
    ...key(),
    ...parts(),
    cause: text().$type<Cause>().notNull(),
    reason: text(),
    actor: text(),
    date: date().notNull(),
    /** Null if the changes made together cancelled out in the ledger. */
    entryId: uuid().references(() => entries.id),
    importId: uuid().references(() => imports.id),
  },
  (table) => [index().on(table.position, table.id)],
);

/** What the costing calls for but could not be encumbered. */
export const positionQueue = pgTable(
  'position_queue',
  {
    ...key(),
    needed: amount().notNull(),
    problemCode: text().notNull(),
    problem: text().notNull(),
    queuedAt: instant().notNull(),
    triedAt: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.position, table.account, table.fiscalYear] })],
);

/** What a vacant position left unspent in a month, and how much of that budget could be moved. */
export const salarySavings = pgTable(
  'salary_savings',
  { ...coding(), monthEnd: date().notNull(), saved: amount().notNull(), moved: amount().notNull() },
  (table) => [primaryKey({ columns: [table.position, table.monthEnd, table.account] })],
);
