import { sql } from 'drizzle-orm';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { type Ask, askedStepsOf, BLOCKING, requestsOf } from '../../../domain/engine/routing/requests.ts';
import { type Database, query } from '../connection.ts';
import { ITS_DOCUMENT } from '../schema/history.ts';
import { json, textArray } from '../sql.ts';

/** A constant, so that statements which use it are planned once. */
export const IS_BLOCKING = sql.raw(`kind in (${BLOCKING.map((kind) => `'${kind}'`)})`);

/** Those, and a draft's return to its preparer. If nobody can answer one, the document is in the exception queue. */
export const NEEDS_SOMEONE = sql`(${IS_BLOCKING} or kind = 'returned')`;

export const ASK_JSON = sql`json_build_object(
  'request', request, 'kind', kind, 'user', user_name, 'capacity', capacity, 'for', acting_for, 'expected', expected)`;

export async function readAsks(db: Database, documentId: string): Promise<Ask[]> {
  const rows = await query<{ ask: Ask }>(
    db,
    sql`select ${ASK_JSON} as ask from asks where document_id = ${documentId} order by position, user_name`,
  );
  return rows.map((row) => row.ask);
}

/** Makes a document's requests match its route, and records how long each desk that it has left took. */
export async function writeRequests(tx: Database, before: Document, after: Document, at: string): Promise<void> {
  const asked = requestsOf(after).map((request, position) => ({ ...request, position }));
  const stillAsked = askedStepsOf(after).map(({ id, openedAt }) => `${id} ${openedAt}`);
  const left = askedStepsOf(before).filter(({ id, openedAt }) => !stillAsked.includes(`${id} ${openedAt}`));
  await tx.execute(sql`
    with closed as (
      delete from requests where document_id = ${after.id} and position >= ${asked.length}
    ), visited as (
      insert into desk_visits (desk, opened_at, closed_at)
      select desk, "openedAt", ${at} from jsonb_to_recordset(${json(left.map(({ desk, openedAt }) => ({ desk, openedAt })))})
        as step (desk text, "openedAt" timestamptz)
    )
    insert into requests (document_id, position, request, kind, desk, user_name, escalated, claimed_by, settled, opened_at)
    select ${after.id}, * from jsonb_to_recordset(${json(asked)}) as asked (
      position smallint, id text, kind text, desk text, "user" text, escalated boolean, "claimedBy" text, settled text[],
      "openedAt" timestamptz)
    on conflict (document_id, position) do update set
      (request, kind, desk, user_name, escalated, claimed_by, settled, opened_at) = (excluded.request, excluded.kind,
        excluded.desk, excluded.user_name, excluded.escalated, excluded.claimed_by, excluded.settled, excluded.opened_at)`);
}

/** Unfinished documents that are someone's own, or on which they are named or have a claim or a request of theirs. */
export async function documentsHeldBy(db: Database, user: string): Promise<string[]> {
  const named = (list: string, field: string) => sql`${sql.identifier(list)} @> ${json([{ [field]: user }])}`;
  const rows = await query<{ id: string }>(
    db,
    sql`
      select id from documents
      where status in ('draft', 'routing') and (preparer = ${user} or ${named('ad_hoc', 'to')} or ${named('ad_hoc', 'from')}
        or ${named('route', 'assignedTo')} or ${named('route', 'claimedBy')})
      union select document_id from requests where user_name = ${user}
      order by 1`,
  );
  return rows.map((row) => row.id);
}

/** Whether someone has given themselves a seat at one of some desks, or another's delegation, with no second person. */
export async function hasSeatedSelf(
  db: Database,
  user: string,
  desks: readonly string[],
  since: string,
): Promise<boolean> {
  const found = await query(
    db,
    sql`
      select from history
      where actor = ${user} and ${ITS_DOCUMENT} is null and action in ('add', 'change') and at > ${since}
        and not detail ? 'approvedIn'
        and (subject_type = 'signers' and subject = any(${textArray(desks.map((desk) => `${desk}:${user}`))})
          or subject_type = 'delegations' and split_part(subject, ':', 2) = ${user})
      limit 1`,
  );
  return found.length > 0;
}
