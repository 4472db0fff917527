import { and, type SQL, sql } from 'drizzle-orm';
import { type Database, query } from '../connection.ts';
import { ERA_DAYS, eraOf } from '../schema/documents.ts';
import { textArray } from '../sql.ts';

// The search index finds every match there has ever been, in no order, and the index by time must read every document
// until it has enough. Either can mean the whole table, and the planner cannot tell which. So it is given no choice.

const GLANCE = sql.raw('500');
/** Long enough to get past all that has not yet reached a desk. */
const LONG_GLANCE = sql.raw('10000');
/** A term is common if a quarter of the latest few documents have it. */
const SAMPLE = sql.raw('40');
const ERA_MS = ERA_DAYS * 24 * 60 * 60 * 1000;
const WIDENING = 10;
const MOST_ERAS = 100;
const NEWEST_FIRST = sql`order by documents.created_at desc, documents.id desc`;

/** A document must meet all of these conditions. */
interface Search {
  /** Those that the search index serves. */
  readonly terms: readonly SQL[];
  /** Those on the time of creation. */
  readonly during: SQL | undefined;
  readonly others: SQL | undefined;
  readonly visible: SQL | undefined;
}

interface Glance {
  readonly ids: string[];
  /** For each term. */
  readonly isCommon: boolean[];
  /** In milliseconds: the newest document, the first beyond the glance if there are so many, and the oldest. */
  readonly newest: number;
  readonly beyond: number | null;
  readonly oldest: number;
}

async function glanceAt(db: Database, search: Search, size: SQL, limit: number): Promise<Glance> {
  const { terms, during = sql`true`, others, visible } = search;
  const latest = (count: SQL) =>
    sql`(select * from documents where ${during} ${NEWEST_FIRST} limit ${count}) as documents`;
  const timeOf = (order: SQL) =>
    sql`(select date_part('epoch', created_at) * 1000 from documents where ${during} ${order} limit 1)`;
  const shares = terms.map((term) => sql`count(*) filter (where ${term}) * 4 >= count(*)`);
  const [glance] = await query<Glance>(
    db,
    sql`
      select array(select id::text from ${latest(size)} where ${and(...terms, others, visible)} ${NEWEST_FIRST} limit ${limit}) as ids,
        (select json_build_array(${sql.join(shares, sql`, `)}) from ${latest(SAMPLE)} group by ()) as "isCommon",
        ${timeOf(NEWEST_FIRST)} as newest, ${timeOf(sql`${NEWEST_FIRST} offset ${size}`)} as beyond,
        ${timeOf(sql`order by created_at`)} as oldest`,
  );
  return glance as Glance;
}

/** The ids of the newest matches, if a long glance at the latest documents is enough to know them. */
export async function matchesAtAGlance(db: Database, search: Search, limit: number): Promise<string[] | undefined> {
  const { ids, beyond } = await glanceAt(db, search, LONG_GLANCE, limit);
  return ids.length === limit || beyond === null ? ids : undefined;
}

function inLatestEras(newest: number, count: number): SQL {
  const startOf = (back: number) => new Date((Math.floor(newest / ERA_MS) - back) * ERA_MS).toISOString();
  const eras = Array.from({ length: count }, (_, back) => startOf(back));
  return sql`${eraOf(sql`created_at`)} && ${textArray(eras)}::timestamptz[]`;
}

/**
 * The ids of the newest matches. A glance at the latest documents finds what is common. For the rest it tells how far
 * back to look, so that older years are read only when the recent ones do not have enough. `reach` is subqueries of
 * `documents` that between them hold all that is visible.
 */
export async function newestMatches(
  db: Database,
  search: Search,
  reach: readonly SQL[],
  limit: number,
): Promise<string[]> {
  const { ids, isCommon, newest, beyond, oldest } = await glanceAt(db, search, GLANCE, limit);
  if (ids.length === limit || beyond === null) return ids;

  // The index has a long list for a common word, which takes longer to read than the few rows that it would rule out.
  const { terms, during, others, visible } = search;
  const rare = terms.filter((_, index) => !isCommon[index]);
  const [indexed, checked] = rare.length > 0 ? [rare, terms.filter((term) => !rare.includes(term))] : [terms, []];

  async function lookUp(inEras?: SQL): Promise<string[]> {
    // `offset 0` keeps what is outside from tempting the planner to another index.
    const parts = reach.map(
      (part) => sql`(select * from (${part}) as documents where ${and(...indexed, others, inEras)} offset 0)`,
    );
    const rows = await query<{ id: string }>(
      db,
      sql`
        select distinct created_at, id from (${sql.join(parts, sql` union all `)}) as documents
        where ${and(...checked, during, visible) ?? sql`true`} ${NEWEST_FIRST} limit ${limit}`,
    );
    return rows.map(({ id }) => id);
  }

  const likelySpan = ((newest - beyond) * 2 * limit) / (ids.length + 1);
  const worthNarrowing = Math.min(MOST_ERAS, (newest - oldest) / ERA_MS / 2);
  for (let eras = Math.ceil(likelySpan / ERA_MS) + 1; eras <= worthNarrowing; eras *= WIDENING) {
    const found = await lookUp(inLatestEras(newest, eras));
    if (found.length === limit) return found;
  }
  return lookUp();
}
