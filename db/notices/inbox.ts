import { and, count, eq, isNull, lt, type SQL } from 'drizzle-orm';
import type { Database } from '../connection.ts';
import { notices } from '../schema/notices.ts';

export interface WhichNotices {
  readonly documentId?: string;
  /** An instant. Leaves alone whatever has arrived since the person looked. */
  readonly before?: string;
}

const unreadOf = (user: string): SQL | undefined => and(eq(notices.user, user), isNull(notices.readAt));

export async function countUnread(db: Database, user: string): Promise<number> {
  const [row] = await db.select({ unread: count() }).from(notices).where(unreadOf(user));
  return row?.unread ?? 0;
}

export async function setRead(db: Database, user: string, { documentId, before }: WhichNotices, at: string) {
  await db
    .update(notices)
    .set({ readAt: at })
    .where(
      and(
        unreadOf(user),
        documentId === undefined ? undefined : eq(notices.documentId, documentId),
        before === undefined ? undefined : lt(notices.createdAt, before),
      ),
    );
}
