import { sql } from 'drizzle-orm';
import { AGE_BANDS, type Backlog, type Waits } from '../../../domain/engine/audit/dashboard.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { type Database, query } from '../connection.ts';
import { IS_BLOCKING } from '../routing/requests.ts';
import { isAnyOf, isoInstant } from '../sql.ts';

const BAND_STARTS = sql.raw(`array[${AGE_BANDS.map(({ fromDays }) => fromDays)}]::numeric[]`);
const COUNTS_BY_BAND = sql.raw(`array[${AGE_BANDS.map((_, index) => `count(*) filter (where band = ${index + 1})`)}]`);

/** A row for each desk that has any, and one without a desk for them all. */
export function readBacklog(db: Database, desks: readonly string[], now: Date) {
  return query<Backlog & { desk: string | null }>(
    db,
    sql`
      select desk, count(*)::int as count, sum(total)::text as amount, to_json(${COUNTS_BY_BAND}) as "byAge",
        ${isoInstant(sql`min(since)`)} as "oldestSince"
      from (
        select desk, document_id, min(opened_at) as since from requests
        where ${isAnyOf(sql`desk`, desks)} and ${IS_BLOCKING}
        group by document_id, rollup (desk)
      ) as waiting
      join documents on documents.id = document_id
      cross join lateral greatest(extract(epoch from ${now.toISOString()}::timestamptz - since) / 86400, 0) as days
      cross join lateral width_bucket(days, ${BAND_STARTS}) as band
      group by desk`,
  );
}

/** By the week in which each visit ended. A row without a desk, or without a week, is for all of them. */
export function readWaits(db: Database, desks: readonly string[], from: CalendarDate, timeZone: string) {
  return query<Waits & { desk: string | null; week: CalendarDate | null }>(
    db,
    sql`
      select desk, week, count(*)::int as visits,
        round(percentile_cont(0.5) within group (order by seconds)) as "medianSeconds",
        round(percentile_cont(0.9) within group (order by seconds)) as "p90Seconds"
      from (
        select desk, to_char(date_trunc('week', closed_at at time zone ${timeZone}), 'YYYY-MM-DD') as week,
          greatest(extract(epoch from closed_at - opened_at), 0)::float8 as seconds
        from desk_visits
        where ${isAnyOf(sql`desk`, desks)} and closed_at >= ${from}::text::timestamp at time zone ${timeZone}
      ) as visit
      group by cube (desk, week)`,
  );
}
