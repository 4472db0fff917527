import { and, type SQL, sql } from 'drizzle-orm';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { DocumentFilter } from '../../../domain/engine/documents/filter.ts';
import type { InboxView } from '../../../domain/engine/routing/inbox.ts';
import { type Database, query } from '../connection.ts';
import { idsActedOnBy, matching } from '../documents/matching.ts';
import { listAmong, listWhere } from '../documents/search.ts';
import { askedOf, visibleTo } from '../documents/visibility.ts';
import type { PageRequest } from '../paging.ts';
import { NEEDS_SOMEONE } from './requests.ts';

type PastView = 'sent' | 'decided';

const VIEWS: Record<Exclude<InboxView, PastView>, (actor: Actor) => SQL | undefined> = {
  all: (actor) => askedOf(actor),
  mine: (actor) => askedOf(actor, sql`expected and kind <> 'fyi'`),
  covering: (actor) => sql`${askedOf(actor, sql`not expected and kind <> 'fyi'`)} and not ${VIEWS.mine(actor)}`,
  fyi: (actor) => askedOf(actor, sql`kind = 'fyi'`),
};

const PAST: Record<PastView, (user: string) => SQL> = {
  sent: (user) => sql`${idsActedOnBy(user, sql`action in ('submit', 'fyi', 'fya', 'fra')`)}
    union all select id from documents where preparer = ${user} and status = 'routing'`,
  decided: (user) => idsActedOnBy(user, sql`action in ('approve', 'reject', 'return', 'recommend', 'override')`),
};

/** One row for each document, however many ways it reaches the person. What waits comes longest first. */
export function listInbox(
  db: Database,
  actor: Actor,
  view: InboxView,
  filter: Partial<DocumentFilter>,
  request: PageRequest,
) {
  return view === 'sent' || view === 'decided'
    ? listAmong(db, actor, PAST[view](actor.user), filter, request)
    : listWhere(db, and(VIEWS[view](actor), matching(actor.vocabulary, filter)), request, 'waiting');
}

export type InboxCounts = Record<'mine' | 'covering' | 'fyi', number>;

export async function countInbox(db: Database, actor: Actor): Promise<InboxCounts> {
  const count = (view: keyof InboxCounts) =>
    sql`(select count(*)::int from documents where ${VIEWS[view](actor)}) as ${sql.identifier(view)}`;
  const [counts] = await query<InboxCounts>(db, sql`select ${count('mine')}, ${count('covering')}, ${count('fyi')}`);
  return counts as InboxCounts;
}

/** It cannot go on without an answer that nobody is able to give. */
const IN_EXCEPTION_QUEUE = sql`documents.id in (
  select document_id from (
    select document_id, request from requests where ${NEEDS_SOMEONE} except select document_id, request from asks) as unanswerable)`;

export const listExceptions = (db: Database, actor: Actor, filter: Partial<DocumentFilter>, request: PageRequest) =>
  listWhere(db, and(IN_EXCEPTION_QUEUE, visibleTo(actor), matching(actor.vocabulary, filter)), request, 'waiting');

/** All of them, or those that one person may see. */
export async function countExceptions(db: Database, actor?: Actor): Promise<number> {
  const [row] = await query<{ count: number }>(
    db,
    sql`select count(*)::int from documents where ${and(IN_EXCEPTION_QUEUE, actor && visibleTo(actor))}`,
  );
  return row?.count ?? 0;
}

export async function readTypesOfExceptions(db: Database): Promise<string[]> {
  const rows = await query<{ type: string }>(db, sql`select distinct type from documents where ${IN_EXCEPTION_QUEUE}`);
  return rows.map(({ type }) => type);
}
