import { date, integer, jsonb, pgTable, uuid } from 'drizzle-orm/pg-core';
import type { Statement } from '../../../../domain/capabilities/payroll/office/settlement.ts';
import { amount, instant } from '../../../engine/schema/columns.ts';
import { codeOf } from '../../../engine/schema/reference-columns.ts';
import { users } from '../../../engine/schema/tables.ts';

/** Each month-end run, with what it told the state and the members, since the tables behind that can change. */
export const payrollSettlements = pgTable('payroll_settlements', {
  id: uuid().primaryKey(),
  number: integer().notNull().unique(),
  through: date().notNull(),
  postedOn: date().notNull(),
  user: codeOf(() => users, 'user_name').notNull(),
  at: instant().notNull(),
  transfers: integer().notNull(),
  stateNet: amount().notNull(),
  membersNet: amount().notNull(),
  statement: jsonb().$type<Statement>().notNull(),
});
