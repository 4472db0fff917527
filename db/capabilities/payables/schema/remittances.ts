import { isNotNull } from 'drizzle-orm';
import { index, pgTable, smallint, uuid } from 'drizzle-orm/pg-core';
import { instant } from '../../../engine/schema/columns.ts';
import { payments } from './payables.ts';

/** Advice to be e-mailed. It is written as its payment is issued, and mailed afterwards, as a notice is. */
export const remittances = pgTable(
  'remittances',
  {
    paymentId: uuid()
      .primaryKey()
      .references(() => payments.id),
    createdAt: instant().notNull(),
    /** When to try. Null once it has been mailed, or never will be. */
    mailAfter: instant(),
    mailAttempts: smallint().notNull(),
    mailedAt: instant(),
  },
  (table) => [index('remittances_to_mail').on(table.mailAfter).where(isNotNull(table.mailAfter))],
);
