import { and, desc, eq, getTableColumns, not, or, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Booking } from '../../../domain/capabilities/assets/book-value.ts';
import { type AssetFilter, IN_REGISTER } from '../../../domain/capabilities/assets/filter.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { type Database, query } from '../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { departments, users } from '../../engine/schema/tables.ts';
import { containsWords, isAnyOf, when, withinScope } from '../../engine/sql.ts';
import { assetMovements, assets } from './schema/assets.ts';
import { assetClasses, buildings } from './schema/tables.ts';
import { selectAssets } from './store.ts';

/** As the index `assets_search` has it. */
const WORDS = sql`(${assets.description} || ' ' || ${assets.tag} || ' ' || coalesce(${assets.serial}, ''))`;

const IS_IN_REGISTER = isAnyOf(assets.status, IN_REGISTER);

function hasStatus(status: AssetFilter['status']): SQL | undefined {
  if (status === null) return IS_IN_REGISTER;
  if (status === 'left') return not(IS_IN_REGISTER);
  return status === 'all' ? undefined : eq(assets.status, status);
}

const matching = (filter: AssetFilter) =>
  and(
    hasStatus(filter.status),
    when(filter.q, (q) => containsWords(WORDS, q)),
    when(filter.department, (code) => sql`${assets.department} = any(departments_under(${code}))`),
    when(filter.treatment, (one) => and(eq(assets.status, 'active'), eq(assets.capital, one === 'capital'))),
    ...(['class', 'building', 'custodian', 'restriction'] as const).map((name) =>
      when(filter[name], (code) => eq(assets[name], code)),
    ),
  );

/** Not a join, so that only the rows of a page are looked up. */
const nameIn = (table: PgTable, code: SQLWrapper) =>
  sql<string | null>`(select name from ${table} as named where named.code = ${code})`;

const { components: _a, readings: _b, reversible: _c, ...listedColumns } = getTableColumns(assets);

const ORDERINGS = {
  tag: [assets.tag],
  description: [sql`lower(${assets.description})`, assets.tag],
  department: [assets.department, assets.tag],
  status: [assets.status, assets.tag],
  cost: [assets.cost, assets.tag],
  bookValue: [assets.bookValue, assets.tag],
};

export function listAssets(db: Database, scope: Scope, filter: AssetFilter, request: PageRequest) {
  return pageOf(request, ORDERINGS, 'tag', ({ position, after, order, limit }) =>
    db
      .select({
        position,
        ...listedColumns,
        acquiredOn: sql<CalendarDate | null>`${assets.components} -> 0 ->> 'acquiredOn'`,
        className: nameIn(assetClasses, assets.class),
        departmentName: nameIn(departments, assets.department),
        buildingName: nameIn(buildings, assets.building),
        custodianName: nameIn(users, assets.custodian),
      })
      .from(assets)
      .where(and(withinScope(scope, assets.department), matching(filter), after))
      .orderBy(order)
      .limit(limit),
  );
}

export type ListedAsset = Awaited<ReturnType<typeof listAssets>>['items'][number];

/** The one whose tag is typed in full comes first. Unless `any`, only those that a document could name. */
export function suggestAssets(db: Database, scope: Scope, words: string, any: boolean, limit: number) {
  const typed = words.trim();
  return db
    .select({ code: assets.tag, name: assets.description })
    .from(assets)
    .where(
      and(
        withinScope(scope, assets.department),
        any ? undefined : or(IS_IN_REGISTER, sql`${assets.reversible} <> '[]'`),
        typed ? containsWords(WORDS, typed) : undefined,
      ),
    )
    .orderBy(...(typed ? [desc(sql`upper(${assets.tag}) = upper(${typed})`)] : []), assets.tag)
    .limit(limit);
}

/** What a voucher paid for that no document has yet. */
export function readAwaitingCapitalization(db: Database, scope: Scope, voucherId: string, limit: number) {
  const waiting = sql`status = 'pending' and locked_by is null and paid_by = ${voucherId}`;
  return selectAssets(
    db,
    sql`where ${and(waiting, withinScope(scope, assets.department))} order by tag limit ${limit}`,
  );
}

export function listMovements(db: Database, tag: string, request: PageRequest) {
  const { id, tag: _tag, ...columns } = getTableColumns(assetMovements);
  return pageOf(request, { made: [id] }, 'made', ({ position, after, order, limit }) =>
    db
      .select({ position, ...columns })
      .from(assetMovements)
      .where(and(eq(assetMovements.tag, tag), after))
      .orderBy(order)
      .limit(limit),
  );
}

/** In the order in which they were made. */
export const readBookings = (db: Database, tag: string) =>
  query<Booking>(
    db,
    sql`
      select kind, coalesce(month, date)::text as date, for_year as "forYear", against = 'depreciation' as "isCharge",
        coalesce(document_id, run_id) is null as "isImported", sum(cost) as cost, sum(accumulated) as accumulated
      from asset_movements where tag = ${tag} and capital
      group by 1, 2, 3, 4, document_id, run_id order by min(id)`,
  );
