import { and, count, eq, isNotNull, isNull, lt, lte, min } from 'drizzle-orm';
import type { RunNoticeKind } from '../../../domain/engine/delivery/run.ts';
import type { Database } from '../connection.ts';
import { reportNotices } from '../schema/deliveries.ts';
import { when } from '../sql.ts';

export type RunNotice = typeof reportNotices.$inferSelect;

export async function tellOfRun(
  tx: Database,
  runId: string,
  kind: RunNoticeKind,
  people: readonly string[],
  at: string,
): Promise<void> {
  await tx.insert(reportNotices).values(people.map((user) => ({ runId, user, kind, createdAt: at, mailAfter: at })));
}

const unreadOf = (user: string) => and(eq(reportNotices.user, user), isNull(reportNotices.readAt));

export async function countUnreadRuns(db: Database, user: string): Promise<number> {
  const [row] = await db.select({ unread: count() }).from(reportNotices).where(unreadOf(user));
  return row?.unread ?? 0;
}

export async function setRunRead(db: Database, user: string, runId: string, at: string): Promise<void> {
  await db
    .update(reportNotices)
    .set({ readAt: at })
    .where(and(unreadOf(user), eq(reportNotices.runId, runId)));
}

export const listRunNoticesToMail = (db: Database, now: string, limit: number): Promise<RunNotice[]> =>
  db
    .select()
    .from(reportNotices)
    .where(lte(reportNotices.mailAfter, now))
    .orderBy(reportNotices.mailAfter)
    .limit(limit);

export async function nextRunMailTime(db: Database): Promise<string | null> {
  const [row] = await db
    .select({ at: min(reportNotices.mailAfter) })
    .from(reportNotices)
    .where(isNotNull(reportNotices.mailAfter));
  return row?.at ?? null;
}

export async function updateRunNotice(db: Database, { runId, user, kind }: RunNotice, changes: Partial<RunNotice>) {
  await db
    .update(reportNotices)
    .set(changes)
    .where(and(eq(reportNotices.runId, runId), eq(reportNotices.user, user), eq(reportNotices.kind, kind)));
}

/** All that waits, or what was queued before an instant. */
export async function discardRunMail(db: Database, before?: string): Promise<void> {
  const isOld = when(before, (at) => lt(reportNotices.createdAt, at));
  await db
    .update(reportNotices)
    .set({ mailAfter: null })
    .where(and(isNotNull(reportNotices.mailAfter), isOld));
}
