import { sql } from 'drizzle-orm';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { addDays, type CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { type Database, query } from '../connection.ts';
import { askedOf } from '../documents/visibility.ts';
import { IS_BLOCKING } from '../routing/requests.ts';
import { isAnyOf } from '../sql.ts';

export const SOON_DAYS = 7;
const YEAR_END_NOTICE_DAYS = 30;
const MOST_SHOWN = 6;

export interface NearlyLate {
  readonly id: string;
  readonly number: string;
  readonly title: string;
  readonly party: string | null;
  readonly total: Amount;
  readonly cause: 'interest' | 'escalation' | 'year-end';
  readonly date: CalendarDate;
}

/** Routing documents that a person sent or is asked about, with the nearest day that each should be finished by. */
export function listNearlyLate(db: Database, actor: Actor, lookups: Lookups): Promise<NearlyLate[]> {
  const { today } = lookups;
  const yearEnd = addDays(lookups.startOfYear(lookups.fiscalYear + 1), -1);
  const ending = lookups.vocabulary.documentTypes.filter(({ endsWithYear }) => endsWithYear).map(({ name }) => name);
  return query(
    db,
    sql`
      select id, number, title, party, total, cause, date from documents, lateral (
        select * from (values
          ('interest', interest_from, ${SOON_DAYS}::int),
          ('escalation', (
            select (min((step ->> 'escalateAt')::timestamptz) at time zone ${lookups.institution.timeZone})::date
            from jsonb_array_elements(route) as step where step ->> 'status' = 'open'), 1),
          ('year-end', case when ${isAnyOf(sql`type`, ending)} then ${yearEnd}::date end, ${YEAR_END_NOTICE_DAYS}::int)
        ) as deadline (cause, date, notice)
        where date <= ${today}::date + notice order by date limit 1
      ) as nearest
      where id in (
        select id from documents where preparer = ${actor.user} and status = 'routing'
        union select id from documents where ${askedOf(actor, IS_BLOCKING)})
      order by date, id limit ${MOST_SHOWN}`,
  );
}
