import { index, jsonb, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { instant } from './columns.ts';
import { users } from './tables.ts';

const owner = () =>
  text('user_name')
    .notNull()
    .references(() => users.code, { onDelete: 'cascade' });

export const passwords = pgTable('passwords', { user: owner().primaryKey(), hash: text().notNull() });

// Sessions and tokens are kept only as hashes, so a copy of the database signs nobody in.

export const sessions = pgTable(
  'sessions',
  { hash: text().primaryKey(), user: owner(), expiresAt: instant().notNull() },
  (table) => [index().on(table.user)],
);

export const apiTokens = pgTable('api_tokens', {
  id: uuid().primaryKey(),
  hash: text().notNull().unique(),
  user: owner(),
  name: text().notNull(),
  createdAt: instant().notNull(),
});

/** `subject` is a user name or a network address. */
export const signInAttempts = pgTable(
  'sign_in_attempts',
  { id: uuid().notNull(), subject: text().notNull(), at: instant().notNull() },
  (table) => [primaryKey({ columns: [table.subject, table.id] })],
);

export const idempotencyKeys = pgTable(
  'idempotency_keys',
  {
    user: owner(),
    key: text().notNull(),
    inputHash: text().notNull(),
    result: jsonb().$type<{ id: string }>().notNull(),
    at: instant().notNull(),
  },
  (table) => [primaryKey({ columns: [table.user, table.key] })],
);
