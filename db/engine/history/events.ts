import { and, eq, getTableColumns, sql } from 'drizzle-orm';
import { eventDigest } from '../../../domain/engine/history/digest.ts';
import type { HistoryEvent } from '../../../domain/engine/history/event.ts';
import type { Database } from '../connection.ts';
import { history } from '../schema/history.ts';
import { users } from '../schema/tables.ts';
import { json } from '../sql.ts';

export async function appendEvents(tx: Database, events: readonly HistoryEvent[]): Promise<void> {
  const sealed = events.map((event) => ({ ...event, digest: eventDigest(event) }));
  await tx.execute(sql`
    with event as (
      select * from jsonb_to_recordset(${json(sealed)}) as event (
        id uuid, at timestamptz, actor text, "subjectType" text, subject text, action text, comment text,
        detail jsonb, digest text)
    ), seal as (
      insert into seals (record_id, digest) select id, digest from event
    )
    insert into history (id, at, actor, subject_type, subject, action, comment, detail)
    select id, at, actor, "subjectType", subject, action, comment, detail from event`);
}

export interface ShownEvent extends HistoryEvent {
  readonly actorName: string | null;
}

/** Oldest first. */
export function eventsOf(db: Database, subjectType: string, subject: string): Promise<ShownEvent[]> {
  const { sequence: _sequence, ...columns } = getTableColumns(history);
  return db
    .select({ ...columns, actorName: users.name })
    .from(history)
    .leftJoin(users, eq(users.code, history.actor))
    .where(and(eq(history.subjectType, subjectType), eq(history.subject, subject)))
    .orderBy(history.sequence);
}

export async function hasEvent(
  db: Database,
  like: Pick<HistoryEvent, 'subjectType' | 'subject' | 'action' | 'detail'> & { actor: string },
): Promise<boolean> {
  const { subjectType, subject, action, actor, detail } = like;
  const same = and(
    eq(history.subjectType, subjectType),
    eq(history.subject, subject),
    eq(history.action, action),
    eq(history.actor, actor),
    eq(history.detail, detail),
  );
  return (await db.select({ id: history.id }).from(history).where(same).limit(1)).length > 0;
}
