import { sql } from 'drizzle-orm';
import { index, integer, jsonb, pgTable, primaryKey, smallint, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { bytes, instant } from './columns.ts';
import { users } from './tables.ts';

const owner = () =>
  text('user_name')
    .notNull()
    .references(() => users.code, { onDelete: 'cascade' });

export const passwords = pgTable('passwords', { user: owner().primaryKey(), hash: text().notNull() });

// Sessions, tokens, tickets and recovery codes are kept only as hashes, so a copy of the database signs nobody in.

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
  // The defaults are for tokens from before there were scopes and expiry.
  scopes: jsonb().$type<readonly string[]>().notNull().default(['all']),
  expiresAt: instant().notNull().default(sql`now() + interval '90 days'`),
  usedAt: instant(),
});

/** A short-lived right to take one step, once: to enter a code, to link an identity, or to choose a password. */
export const signInTickets = pgTable(
  'sign_in_tickets',
  {
    hash: text().primaryKey(),
    user: owner(),
    purpose: text().$type<'code' | 'identity' | 'password'>().notNull(),
    expiresAt: instant().notNull(),
  },
  (table) => [index().on(table.user)],
);

/** Someone waits for a link by e-mail. Its secret is made only as the letter is sent. */
export const resetRequests = pgTable('reset_requests', {
  user: owner().primaryKey(),
  createdAt: instant().notNull(),
  mailAfter: instant().notNull(),
  mailAttempts: smallint().notNull(),
});

export const authenticators = pgTable('authenticators', {
  user: owner().primaryKey(),
  sealedSecret: bytes().notNull(),
  /** The time step of the last code that was accepted. None up to it is accepted again. */
  lastStep: integer().notNull(),
  createdAt: instant().notNull(),
});

export const recoveryCodes = pgTable('recovery_codes', { user: owner(), hash: text().notNull() }, (table) => [
  primaryKey({ columns: [table.user, table.hash] }),
]);

/** Who a user is at an OpenID Connect provider. */
export const identities = pgTable(
  'identities',
  { user: owner().primaryKey(), issuer: text().notNull(), subject: text().notNull(), linkedAt: instant().notNull() },
  (table) => [uniqueIndex().on(table.issuer, table.subject)],
);

/** `subject` is what was tried, and for which user name or from which network address. */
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
