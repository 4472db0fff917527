import { and, sql } from 'drizzle-orm';
import type { Range } from '../../../domain/capabilities/allocation/range.ts';
import type { LiveRun } from '../../../domain/capabilities/allocation/run.ts';
import type { Status } from '../../../domain/engine/documents/document.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, lockNamed, query } from '../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { isoInstant, when } from '../../engine/sql.ts';

// A run is its document and nothing else, so there is no second record of it to fall out of step.

/** Only allocations and their reversals name a pool, so the documents’ index finds them among all documents. */
export const NAMES_A_POOL = sql`documents.index_terms && array(select 'allocation-pools/' || code from allocation_pools)`;

const IS_RUN = sql`${NAMES_A_POOL} and type = 'allocation'`;

const REVERSED_BY = sql`(
  select reversal.number from document_links join documents as reversal on reversal.id = document_id
  where earlier_id = documents.id and relation = 'reverses')`;

/** A member's runs and reversals post one at a time. */
export const lockRuns = (tx: Database, member: string): Promise<void> => lockNamed(tx, `allocations/${member}`);

/** In the order in which they posted. */
export const listLiveRuns = (db: Database, member: string, fiscalYear?: number): Promise<LiveRun[]> =>
  query(
    db,
    sql`
      select id, number, body #> '{worked,range}' as range, body #> '{worked,charges}' as charges,
        body #> '{worked,earlier}' as earlier
      from documents
      where ${and(
        sql`${IS_RUN} and status = 'posted' and body ->> 'member' = ${member} and ${REVERSED_BY} is null`,
        when(fiscalYear, (year) => sql`(body #>> '{worked,range,fiscalYear}')::int = ${year}`),
      )}
      order by (select max(number) from entries where document_id = documents.id)`,
  );

export interface ListedRun {
  readonly id: string;
  readonly number: string;
  readonly member: string;
  readonly range: Range;
  readonly status: Status;
  readonly total: Amount;
  readonly createdAt: string;
  readonly reversedBy: string | null;
  /** The latest live run that trued it up, which would have to be reversed before it. */
  readonly truedUpBy: string | null;
}

export function listRuns(db: Database, filter: { member: string | null }, request: PageRequest) {
  return pageOf(request, { created: [sql`created_at`, sql`id`] }, '-created', ({ position, after, order, limit }) =>
    query<ListedRun & { position: string[] }>(
      db,
      sql`
        with live as materialized (
          select number, created_at, body #> '{worked,earlier}' as earlier from documents
          where ${IS_RUN} and status = 'posted' and ${REVERSED_BY} is null
        )
        select id, number, body ->> 'member' as member, body #> '{worked,range}' as range, status, total,
          ${isoInstant(sql`created_at`)} as "createdAt", ${REVERSED_BY} as "reversedBy", ${position} as position,
          (select number from live where earlier ? documents.number order by created_at desc limit 1) as "truedUpBy"
        from documents
        where ${and(
          IS_RUN,
          when(filter.member, (member) => sql`body ->> 'member' = ${member}`),
          after,
        )}
        order by ${order} limit ${limit}`,
    ),
  );
}
