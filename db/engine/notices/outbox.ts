import { and, eq, isNotNull, lte, min, sql } from 'drizzle-orm';
import type { DueNotice, MailChoice, Recipient } from '../../../domain/engine/notices/mail-plan.ts';
import type { Database } from '../connection.ts';
import { NEEDS_SOMEONE } from '../routing/requests.ts';
import { documents } from '../schema/documents.ts';
import { notices } from '../schema/notices.ts';
import { users } from '../schema/tables.ts';
import { textArray } from '../sql.ts';
import { NOTICE_SUMMARY } from './inbox.ts';

type Some = readonly { readonly id: number }[];

const isAmong = (some: Some) => sql`${notices.id} = any(${textArray(some.map(({ id }) => String(id)))}::bigint[])`;

const RECIPIENT = {
  user: users.code,
  name: users.name,
  email: users.email,
  mail: sql<MailChoice>`coalesce(${users.mail}, 'at-once')`,
  isActive: sql<boolean>`in_force(${users.frozen}, ${users.effectiveFrom}, ${users.effectiveTo})`,
};

/** Those who have waited longest come first. */
export function listDueRecipients(db: Database, now: string, limit: number): Promise<Recipient[]> {
  return db
    .select(RECIPIENT)
    .from(notices)
    .innerJoin(users, eq(users.code, notices.user))
    .where(lte(notices.mailAfter, now))
    .groupBy(users.code)
    .orderBy(min(notices.mailAfter))
    .limit(limit);
}

/** The request that a notice announced, if it is still open. One opened since is a later visit, with its own notice. */
const OPEN_REQUEST = sql`lateral (
  select asks.request, desks.name as desk_name, away.name as acting_for_name
  from asks join requests using (document_id, position)
    left join desks on desks.code = requests.desk
    left join users as away on away.code = asks.acting_for
  where asks.document_id = notices.document_id and asks.user_name = notices.user_name
    and asks.opened_at <= notices.created_at
    and case notices.kind when 'reminder' then true when 'escalated' then requests.escalated
      else asks.kind = notices.kind end
  order by asks.expected desc, asks.acting_for nulls first
  limit 1
) as open_request`;

const IS_OVERTAKEN = sql<boolean>`case
  when notices.kind in ('approval', 'fya', 'fra', 'fyi', 'returned', 'reminder', 'escalated')
    then open_request.request is null
  when notices.kind = 'stuck' then not exists (
    select from requests
    where document_id = notices.document_id and ${NEEDS_SOMEONE}
      and request not in (select request from asks where document_id = notices.document_id))
  else false end`;

export function listDueNotices(db: Database, user: string, now: string): Promise<DueNotice[]> {
  return db
    .select({
      ...NOTICE_SUMMARY,
      type: documents.type,
      preparerName: users.name,
      deskName: sql<string | null>`open_request.desk_name`,
      actingForName: sql<string | null>`open_request.acting_for_name`,
      isOvertaken: IS_OVERTAKEN,
      attempts: notices.mailAttempts,
    })
    .from(notices)
    .innerJoin(documents, eq(documents.id, notices.documentId))
    .innerJoin(users, eq(users.code, documents.preparer))
    .leftJoin(OPEN_REQUEST, sql`true`)
    .where(and(eq(notices.user, user), lte(notices.mailAfter, now)))
    .orderBy(notices.id);
}

export async function nextMailTime(db: Database): Promise<string | null> {
  const [row] = await db
    .select({ at: min(notices.mailAfter) })
    .from(notices)
    .where(isNotNull(notices.mailAfter));
  return row?.at ?? null;
}

export async function setMailed(db: Database, some: Some, at: string): Promise<void> {
  await db.update(notices).set({ mailAfter: null, mailedAt: at }).where(isAmong(some));
}

/** With null, they will never be mailed. */
export async function setMailAfter(db: Database, some: Some, mailAfter: string | null): Promise<void> {
  if (some.length > 0) await db.update(notices).set({ mailAfter }).where(isAmong(some));
}

export async function countFailure(db: Database, some: Some, retryAt: string | null): Promise<void> {
  await db
    .update(notices)
    .set({ mailAfter: retryAt, mailAttempts: sql`${notices.mailAttempts} + 1` })
    .where(isAmong(some));
}

/** Makes all of a person's waiting mail due, so that it is planned afresh. */
export async function reconsiderMail(db: Database, user: string, now: string): Promise<void> {
  await db
    .update(notices)
    .set({ mailAfter: now })
    .where(and(eq(notices.user, user), isNotNull(notices.mailAfter)));
}

export async function discardWaitingMail(db: Database): Promise<void> {
  await db.update(notices).set({ mailAfter: null }).where(isNotNull(notices.mailAfter));
}
