import { and, type SQL, sql } from 'drizzle-orm';
import type { Drawn, Sample, SampleFilters } from '../../../domain/capabilities/audit-checks/sample.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { type Database, query } from '../../engine/connection.ts';
import { visibleTo } from '../../engine/documents/visibility.ts';
import { isAnyOf, when } from '../../engine/sql.ts';
import { dayOf } from './check.ts';

const postedOn = (lookups: Lookups) => dayOf({ lookups }, sql`finished_at`);

/** Whether a row of `documents` is in the population. */
export const populationOf = (lookups: Lookups, reader: Actor, filters: SampleFilters): SQL =>
  sql`${and(
    sql`status = 'posted' and ${postedOn(lookups)} between ${filters.from}::date and ${filters.to}::date`,
    sql`not ${isAnyOf(sql`type`, filters.withoutTypes)}`,
    when(filters.type, (type) => sql`type = ${type}`),
    when(filters.minimum, (minimum) => sql`abs(total) >= ${minimum}::numeric`),
    visibleTo(reader),
  )}`;

export async function measurePopulation(db: Database, population: SQL): Promise<Sample['population']> {
  const [found = { count: 0, total: '0.00' }] = await query<Sample['population']>(
    db,
    sql`select count(*)::int as count, coalesce(sum(total), 0.00)::text as total from documents where ${population}`,
  );
  return found;
}

export function drawFrom(
  db: Database,
  lookups: Lookups,
  population: SQL,
  seed: string,
  size: number,
): Promise<Drawn[]> {
  return query(
    db,
    sql`
      select row_number() over (order by hash)::int as rank, encode(hash, 'hex') as hash, id, number, type, title, party,
        total::text, ${postedOn(lookups)}::text as "postedOn"
      from (
        select id, sha256(convert_to(${seed}::text || ':' || number, 'UTF8')) as hash
        from documents where ${population} order by hash limit ${size}
      ) as drawn join documents using (id) order by rank`,
  );
}

/** Every number, each on a line. Half a million come to 5 MB. */
export async function listPopulation(db: Database, population: SQL): Promise<string> {
  const [found] = await query<{ numbers: string | null }>(
    db,
    sql`select string_agg(number || E'\\n', '' order by number collate "C") as numbers from documents where ${population}`,
  );
  return found?.numbers ?? '';
}
