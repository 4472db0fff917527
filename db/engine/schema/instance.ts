import { boolean, pgTable, text, uuid } from 'drizzle-orm/pg-core';

/** One row, made by the first migration. */
export const instance = pgTable('instance', {
  /** Names the task queue and the schedules, so that installations can share a Temporal namespace. */
  id: uuid().primaryKey(),
  demo: boolean().notNull().default(false),
  /** Tells the key that sealed its secrets from any other. Set when the first is sealed. */
  keyPrint: text(),
});
