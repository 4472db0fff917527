import { sql } from 'drizzle-orm';
import { boolean, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';

/** One row, made by the first migration. */
export const instance = pgTable('instance', {
  /** Names the task queue and the schedules, so that installations can share a Temporal namespace. */
  id: uuid().primaryKey(),
  demo: boolean().notNull().default(false),
  /** Tells the key that sealed its secrets from any other. Set when the first is sealed, or on going live. */
  keyPrint: text(),
  /** Seals what goes to Temporal. It is kept here, so that every process that reaches the database has it. */
  payloadKey: text().notNull().default(sql`gen_random_uuid()::text || gen_random_uuid()::text`),
  /** From then on, no one person changes where money goes, how much may be spent or who may approve. */
  liveSince: instant(),
});
