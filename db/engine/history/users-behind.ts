import { sql } from 'drizzle-orm';
import type { Reference } from '../../../domain/engine/fields.ts';
import { query } from '../connection.ts';
import { json } from '../sql.ts';
import type { Store } from '../store.ts';

/**
 * The users that some rows stand for, or ever did, by their `isSamePerson` fields. It reads the history, so clearing such a
 * field hides nobody.
 */
export async function usersBehind({ db, catalog }: Store, rows: readonly Reference[]): Promise<string[]> {
  const links = catalog.tables.flatMap(({ name, fields }) =>
    Object.entries(fields).flatMap(([field, { isSamePerson, table }]) =>
      isSamePerson ? [{ name, field, target: table }] : [],
    ),
  );
  const linked = rows.filter(({ table }) => links.some(({ name }) => name === table));
  if (linked.length === 0) return [];
  const found = await query<{ code: string }>(
    db,
    sql`
      with recursive reached (name, code) as (
        select * from jsonb_to_recordset(${json(linked)}) as named ("table" text, code text)
        union
        select target, detail #>> array['changes', field, 'to']
        from reached
          join jsonb_to_recordset(${json(links)}) as link (name text, field text, target text) using (name),
          -- Keeps the planner to the history's index, whatever it guesses of the lists.
          lateral (select detail from history where subject_type = name and subject = code offset 0) as event
        where detail #>> array['changes', field, 'to'] is not null
      )
      select code from reached where name = 'users' order by code`,
  );
  return found.map(({ code }) => code);
}
