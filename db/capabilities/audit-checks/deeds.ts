import { type SQL, sql } from 'drizzle-orm';
import { type ALL_DEEDS, DEEDS, type Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { personOf } from './check.ts';

export interface Deed {
  readonly by: Person;
  readonly action: keyof typeof ALL_DEEDS;
  /** The number of the document. */
  readonly number: string;
}

/** All that anyone did to some documents, as a JSON array of `Deed`, in the order of `ids` and then of time. */
export const deedsOn = (ids: SQL): SQL => sql`(
  select coalesce(json_agg(
    json_build_object('by', ${personOf(sql`deed.actor`)}, 'action', deed.action, 'number', touched.number)
    order by wanted.place, event.sequence, deed.place), '[]')
  from unnest(${ids}) with ordinality as wanted (id, place) join documents as touched using (id),
    -- Keeps the planner to the history's index, whatever it guesses of the list.
    lateral (select * from history where subject_type = 'documents' and subject = wanted.id::text offset 0) as event,
    lateral (
      -- A payment's row names only who released or recorded it. The other person is on its run or its request.
      select 1, started_by, 'start-run' from payments join payment_runs on payment_runs.id = run_id
      where event.action = 'pay' and payments.id = (event.detail #>> '{payment,id}')::uuid
      union all
      select 2, event.actor, case
        when event.action = 'pay' and event.detail #>> '{payment,method}' = 'outside' then 'pay-outside'
        else event.action end
      union all
      select 3, actor, 'approve-outside' from history
      where event.action = 'pay' and subject_type = 'documents' and subject = event.detail #>> '{approvedIn,id}'
        and action = 'approve'
    ) as deed (place, actor, action)
  where ${isAnyOf(sql`event.action`, Object.keys(DEEDS))} and deed.actor is not null)`;
