import { boolean, pgTable, text } from 'drizzle-orm/pg-core';
import { common } from './reference-columns.ts';

export const reportControls = pgTable('report_controls', {
  ...common(),
  onDemand: boolean().notNull(),
  onDate: boolean().notNull(),
  daily: boolean().notNull(),
  weekly: boolean().notNull(),
  monthly: boolean().notNull(),
  quarterly: boolean().notNull(),
  yearly: boolean().notNull(),
  periodClose: boolean().notNull(),
  requiredOptions: text(),
  barredOptions: text(),
});
