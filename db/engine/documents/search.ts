import { and, eq, type SQL, sql } from 'drizzle-orm';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { DocumentFilter } from '../../../domain/engine/documents/filter.ts';
import type { Database } from '../connection.ts';
import { type PageRequest, pageOf } from '../paging.ts';
import { IS_BLOCKING } from '../routing/requests.ts';
import { documents } from '../schema/documents.ts';
import { users } from '../schema/tables.ts';
import { textArray } from '../sql.ts';
import { ASKS } from './dossier.ts';
import { createdDuring, idsActedOnBy, isAmong, matching, otherwiseMatching, termsOf } from './matching.ts';
import { matchesAtAGlance, newestMatches } from './newest-matches.ts';
import { reachOf, visibleTo } from './visibility.ts';

const WAITING_SINCE = sql<string>`(
  select coalesce(min(opened_at) filter (where ${IS_BLOCKING}), min(opened_at)) from requests where document_id = documents.id)`;

const ORDERINGS = {
  created: [documents.createdAt, documents.id],
  number: [documents.number],
  status: [documents.status, documents.createdAt, documents.id],
  total: [documents.total, documents.id],
  party: [sql`coalesce(${documents.party}, '')`, documents.id],
  waiting: [sql`coalesce(${WAITING_SINCE}, ${documents.createdAt})`, documents.id],
};

/** Finds the documents of one page beforehand, and returns a condition that picks them. */
type Finder = (after: SQL | undefined, limit: number) => Promise<SQL | undefined>;

export function listWhere(
  db: Database,
  condition: SQL | Finder | undefined,
  request: PageRequest,
  defaultSort: string,
) {
  return pageOf(request, ORDERINGS, defaultSort, async ({ position, after, order, limit }) =>
    db
      .select({
        position,
        id: documents.id,
        number: documents.number,
        type: documents.type,
        status: documents.status,
        version: documents.version,
        title: documents.title,
        party: documents.party,
        total: documents.total,
        preparer: documents.preparer,
        preparerName: users.name,
        createdAt: documents.createdAt,
        interestFrom: documents.interestFrom,
        asks: ASKS,
        waitingSince: sql`${WAITING_SINCE}`.mapWith(documents.submittedAt),
        waitingAt: sql<string[]>`array(
          select distinct coalesce((select name from desks where code = desk), (select name from users where code = user_name))
          from requests where document_id = documents.id and ${IS_BLOCKING} order by 1)`,
        warned: sql<boolean>`${documents.warnings} <> '[]'`,
        postingFailed: sql<boolean>`${documents.postingProblems} <> '[]'`,
      })
      .from(documents)
      .innerJoin(users, eq(users.code, documents.preparer))
      .where(typeof condition === 'function' ? await condition(after, limit) : and(condition, after))
      .orderBy(order)
      .limit(limit),
  );
}

export type DocumentSummary = Awaited<ReturnType<typeof listWhere>>['items'][number];

const NEWEST_FIRST = '-created';

const isNewestFirst = ({ sort }: PageRequest): boolean => (sort ?? NEWEST_FIRST) === NEWEST_FIRST;

const hasId = (ids: readonly string[]): SQL => sql`${documents.id} = any(${textArray(ids)}::uuid[])`;

/** Of the documents whose ids a subquery selects, such as those that someone has decided. */
export function listAmong(db: Database, actor: Actor, ids: SQL, filter: Partial<DocumentFilter>, request: PageRequest) {
  const visible = visibleTo(actor);
  const fromIds = and(isAmong(ids), visible, matching(actor.vocabulary, filter));
  // At a busy desk that is most of all documents, and the latest fill the page.
  const find: Finder = async (after, limit) => {
    const others = and(sql`documents.id in (${ids})`, otherwiseMatching(filter));
    const search = {
      terms: termsOf(actor.vocabulary, filter),
      others,
      visible,
      during: and(createdDuring(filter), after),
    };
    const found = await matchesAtAGlance(db, search, limit);
    return found ? hasId(found) : and(fromIds, after);
  };
  return listWhere(db, isNewestFirst(request) && !filter.person ? find : fromIds, request, NEWEST_FIRST);
}

export function searchDocuments(db: Database, actor: Actor, filter: Partial<DocumentFilter>, request: PageRequest) {
  if (filter.person) return listAmong(db, actor, idsActedOnBy(filter.person), { ...filter, person: null }, request);
  const [visible, terms] = [visibleTo(actor), termsOf(actor.vocabulary, filter)];
  if (terms.length === 0 || !isNewestFirst(request))
    return listWhere(db, and(visible, matching(actor.vocabulary, filter)), request, NEWEST_FIRST);

  const search = { terms, others: otherwiseMatching(filter), visible };
  const find: Finder = async (after, limit) =>
    hasId(await newestMatches(db, { ...search, during: and(createdDuring(filter), after) }, reachOf(actor), limit));
  return listWhere(db, find, request, NEWEST_FIRST);
}
