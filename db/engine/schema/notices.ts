import { isNotNull, isNull } from 'drizzle-orm';
import { bigint, index, pgTable, smallint, text } from 'drizzle-orm/pg-core';
import type { NoticeKind } from '../../../domain/engine/notices/notice.ts';
import { instant } from './columns.ts';
import { documentId } from './documents.ts';
import { users } from './tables.ts';

/** Written with the action that causes them, and mailed afterwards, so that mail can never hold a document up. */
export const notices = pgTable(
  'notices',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    user: text('user_name')
      .notNull()
      .references(() => users.code, { onDelete: 'cascade' }),
    documentId: documentId(),
    kind: text().$type<NoticeKind>().notNull(),
    /** Whose action caused it, and what they said. */
    actor: text(),
    comment: text(),
    createdAt: instant().notNull(),
    readAt: instant(),
    /** When to consider mailing it. Null once it has been mailed, or never will be. */
    mailAfter: instant(),
    mailAttempts: smallint().notNull().default(0),
    mailedAt: instant(),
  },
  (table) => [
    index().on(table.user, table.id),
    index('notices_unread').on(table.user, table.documentId).where(isNull(table.readAt)),
    index('notices_to_mail').on(table.mailAfter).where(isNotNull(table.mailAfter)),
  ],
);
