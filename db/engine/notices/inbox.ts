import { and, count, eq, isNotNull, isNull, lt, sql } from 'drizzle-orm';
import type { NoticeSummary } from '../../../domain/engine/notices/summary.ts';
import type { Database } from '../connection.ts';
import { type Page, type PageRequest, pageOf } from '../paging.ts';
import { documents } from '../schema/documents.ts';
import { notices } from '../schema/notices.ts';
import { users } from '../schema/tables.ts';
import { when } from '../sql.ts';

export interface WhichNotices {
  readonly documentId?: string | undefined;
  /** An instant. Leaves alone whatever has arrived since the person looked. */
  readonly before?: string | undefined;
}

/** For a query that joins notices to their documents. */
export const NOTICE_SUMMARY = {
  id: notices.id,
  kind: notices.kind,
  createdAt: notices.createdAt,
  readAt: notices.readAt,
  actor: notices.actor,
  actorName: sql<string | null>`(select name from ${users} where code = ${notices.actor})`,
  comment: notices.comment,
  documentId: notices.documentId,
  number: documents.number,
  status: documents.status,
  title: documents.title,
  party: documents.party,
  total: documents.total,
};

const unreadOf = (user: string) => and(eq(notices.user, user), isNull(notices.readAt));

export async function countUnread(db: Database, user: string): Promise<number> {
  const [row] = await db.select({ unread: count() }).from(notices).where(unreadOf(user));
  return row?.unread ?? 0;
}

export function listNotices(
  db: Database,
  user: string,
  { unread }: { readonly unread?: boolean | null },
  request: PageRequest,
): Promise<Page<NoticeSummary>> {
  return pageOf(request, { created: [notices.id] }, '-created', ({ position, after, order, limit }) =>
    db
      .select({ ...NOTICE_SUMMARY, position })
      .from(notices)
      .innerJoin(documents, eq(documents.id, notices.documentId))
      .where(and(unread ? unreadOf(user) : eq(notices.user, user), after))
      .orderBy(order)
      .limit(limit),
  );
}

export async function setRead(db: Database, user: string, which: WhichNotices, at: string): Promise<void> {
  await db
    .update(notices)
    .set({ readAt: at })
    .where(
      and(
        unreadOf(user),
        when(which.documentId, (id) => eq(notices.documentId, id)),
        when(which.before, (before) => lt(notices.createdAt, before)),
      ),
    );
}

export async function deleteReadNotices(db: Database, madeBefore: string): Promise<void> {
  // Ids rise with time, so the primary key confines this to the old end of the table.
  const firstKept = sql`coalesce(
    (select id from notices as kept where kept.created_at >= ${madeBefore} order by id limit 1),
    (select max(id) + 1 from notices))`;
  await db.delete(notices).where(and(lt(notices.id, firstKept), isNotNull(notices.readAt)));
}
