import { type SQL, sql } from 'drizzle-orm';
import type { Actor, Bearer } from '../../../domain/engine/access/actor.ts';
import { type Database, query } from '../connection.ts';
import type { Store } from '../store.ts';

/** Nobody, if the user is frozen or outside their dates. */
async function actorWhere<Found = Actor>(
  { db, catalog }: Store,
  userName: SQL,
  more = sql``,
): Promise<Found | undefined> {
  const [actor] = await query<Found>(
    db,
    sql`
      select code as user, name,
        (select coalesce(json_agg(json_build_object('role', role, 'member', member, 'departments', case
            when member is not null then array(select code from departments where member = active_roles.member)
            when department is not null then departments_under(department) end)), '[]')
          from active_roles where user_name = users.code) as grants,
        array(select desk from active_signers where user_name = users.code) as desks,
        array(select desk from active_signers where user_name = users.code and capacity = 'signer') as "ownDesks"
        ${more}
      from users where code = ${userName} and in_force(frozen, effective_from, effective_to)`,
  );
  return actor && { ...actor, vocabulary: catalog };
}

export const findActor = (store: Store, user: string) => actorWhere(store, sql`${user}`);

/** `isUseDue` says that the token's last recorded use is old enough to be worth a write. */
export const findActorByToken = (store: Store, hash: string) =>
  actorWhere<Bearer & { readonly isUseDue: boolean }>(
    store,
    sql`(select user_name from api_tokens where hash = ${hash} and expires_at > now())`,
    sql`, (select json_build_object('id', id, 'scopes', scopes) from api_tokens where hash = ${hash}) as token,
      not exists (select from api_tokens where hash = ${hash} and used_at > now() - interval '1 hour') as "isUseDue"`,
  );

/** Holds off a change to the user until the transaction ends, so that nothing issued in it outlives a deactivation. */
export async function holdActiveUser(tx: Database, user: string): Promise<boolean> {
  const held = await query(
    tx,
    sql`select from users where code = ${user} and in_force(frozen, effective_from, effective_to) for share`,
  );
  return held.length > 0;
}

export const findActorBySession = (store: Store, hash: string, now: string) =>
  actorWhere(store, sql`(select user_name from sessions where hash = ${hash} and expires_at > ${now})`);

export async function usersInRole(db: Database, role: string): Promise<string[]> {
  const rows = await query<{ user_name: string }>(
    db,
    sql`select distinct user_name from active_roles where role = ${role} order by 1`,
  );
  return rows.map((row) => row.user_name);
}

export interface Persona {
  readonly user: string;
  readonly name: string;
  readonly jobTitle: string | null;
  readonly roles: readonly string[];
  readonly waiting: number;
}

/** Everyone who can sign in, with how much waits for them. */
export function listPersonas(db: Database, most: number): Promise<Persona[]> {
  return query(
    db,
    sql`
      select code as user, name, job_title as "jobTitle",
        array(select distinct role from active_roles where user_name = code order by 1) as roles,
        (select count(distinct document_id)::int from asks where user_name = code and expected and kind <> 'fyi') as waiting
      from users where in_force(frozen, effective_from, effective_to) order by name limit ${most}`,
  );
}
