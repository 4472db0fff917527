import { and, eq, gte, lte, or, type SQL, sql } from 'drizzle-orm';
import { type Actor, scopeOf } from '../../domain/access/actor.ts';
import { mention } from '../../domain/documents/document.ts';
import type { DocumentFilter } from '../../domain/documents/filter.ts';
import { type Database, query } from '../connection.ts';
import { type PageRequest, pageOf } from '../paging.ts';
import { documents } from '../schema/documents.ts';
import { users } from '../schema/tables.ts';
import { containsWords, isAnyOf, textArray, when } from '../sql.ts';
import { WAITING_ON } from './dossier.ts';

/** The same rule as `requireSight`. */
function visibleTo(actor: Actor): SQL | undefined {
  const scope = scopeOf(actor, 'documents.read');
  if (scope === 'everything') return undefined;
  const own = [
    ...actor.desks.map((code) => mention({ table: 'desks', code })),
    ...scope.departments.map((code) => mention({ table: 'departments', code })),
  ];
  return or(eq(documents.preparer, actor.user), sql`${documents.mentions} && ${textArray(own)}`);
}

const mentioning = (table: string) => (code: string) =>
  sql`${documents.mentions} @> ${textArray([mention({ table, code })])}`;

const startOfDay = (date: SQL) => sql`((${date})::timestamp at time zone (select time_zone from institution))`;

function matching(filter: Partial<DocumentFilter>): SQL | undefined {
  // Amounts are stored without separators.
  const words = filter.q?.replace(/(?<=\d),(?=\d{3})/g, '');
  return and(
    when(words, (given) =>
      or(containsWords(documents.searchText, given), containsWords(documents.searchText, filter.q ?? '')),
    ),
    when(filter.type, (type) => eq(documents.type, type)),
    when(filter.status, (status) => eq(documents.status, status)),
    when(filter.preparer, (preparer) => eq(documents.preparer, preparer)),
    when(filter.account, mentioning('accounts')),
    when(filter.department, mentioning('departments')),
    when(filter.vendor, mentioning('vendors')),
    when(filter.minimum, (minimum) => gte(documents.total, minimum)),
    when(filter.maximum, (maximum) => lte(documents.total, maximum)),
    when(filter.from, (from) => sql`${documents.createdAt} >= ${startOfDay(sql`${from}::date`)}`),
    when(filter.to, (to) => sql`${documents.createdAt} < ${startOfDay(sql`${to}::date + 1`)}`),
  );
}

const WAITING_SINCE = sql<string>`(select min(opened_at) from requests where document_id = documents.id)`;

const ORDERINGS = {
  created: [documents.createdAt, documents.id],
  number: [documents.number],
  total: [documents.total, documents.id],
  party: [sql`coalesce(${documents.party}, '')`, documents.id],
  waiting: [sql`coalesce(${WAITING_SINCE}, ${documents.createdAt})`, documents.id],
};

function listWhere(db: Database, condition: SQL | undefined, request: PageRequest, defaultSort: string) {
  return pageOf(request, ORDERINGS, defaultSort, ({ position, after, order, limit }) =>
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
        waitingOn: WAITING_ON,
        waitingSince: sql`${WAITING_SINCE}`.mapWith(documents.submittedAt),
        waitingAt: sql<string[]>`array(
          select name from requests join desks on code = desk where document_id = documents.id order by 1)`,
        warned: sql<boolean>`${documents.warnings} <> '[]'`,
        postingFailed: sql<boolean>`${documents.postingProblems} <> '[]'`,
      })
      .from(documents)
      .innerJoin(users, eq(users.code, documents.preparer))
      .where(and(condition, after))
      .orderBy(order)
      .limit(limit),
  );
}

export type DocumentSummary = Awaited<ReturnType<typeof listWhere>>['items'][number];

export const searchDocuments = (db: Database, actor: Actor, filter: Partial<DocumentFilter>, request: PageRequest) =>
  listWhere(db, and(visibleTo(actor), matching(filter)), request, '-created');

const waitsFor = (actor: Actor): SQL => sql`
  documents.id in (select document_id from requests where ${isAnyOf(sql`desk`, actor.desks)})
  and ${actor.user} <> all(documents.barred)`;

/** What waits for this person, longest first. */
export const listInbox = (db: Database, actor: Actor, filter: Partial<DocumentFilter>, request: PageRequest) =>
  listWhere(db, and(waitsFor(actor), matching(filter)), request, 'waiting');

/** A desk that is asked, but at which nobody can act. */
export const IN_EXCEPTION_QUEUE = sql`documents.id in (
  select document_id from requests
  where not exists (select from able_signers where (document_id, desk) = (requests.document_id, requests.desk)))`;

export const listExceptions = (db: Database, filter: Partial<DocumentFilter>, request: PageRequest) =>
  listWhere(db, and(IN_EXCEPTION_QUEUE, matching(filter)), request, 'waiting');

async function countWhere(db: Database, condition: SQL): Promise<number> {
  const [row] = await query<{ count: number }>(db, sql`select count(*)::int from documents where ${condition}`);
  return row?.count ?? 0;
}

export const countInbox = async (db: Database, actor: Actor): Promise<number> =>
  actor.desks.length === 0 ? 0 : countWhere(db, waitsFor(actor));

export const countExceptions = (db: Database): Promise<number> => countWhere(db, IN_EXCEPTION_QUEUE);
