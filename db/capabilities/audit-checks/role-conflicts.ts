import { type SQL, sql } from 'drizzle-orm';
import { CONFLICTS, type Conflict, DUTIES } from '../../../domain/capabilities/audit-checks/duties.ts';
import type { Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { can } from '../../../domain/engine/access/actor.ts';
import type { Rights } from '../../../domain/engine/access/roles.ts';
import { isInstitutionWide, rolesWith } from '../../../domain/engine/access/roles.ts';
import { isAnyOf, json } from '../../engine/sql.ts';
import { dayOf, defineCheck, idsAmong, idsOf, narrowed, personOf, requestIn, standingSince } from './check.ts';

/** What a document's history calls the use of a duty. Nobody can start and release one run, so that is not sought. */
const ACTIONS: Record<Conflict[0], readonly string[]> = {
  prepare: ['submit', 'edit'],
  approve: ['approve'],
  run: ['hold', 'release-hold', 'void'],
};

const KEEPS_PEOPLE = sql`(kept.subject_type = 'roles'
    or kept.subject_type = 'users' and kept.action in ('password', 'password-link', 'issue-token'))
  and kept.actor is not null and (kept.subject_type = 'roles' or kept.subject <> kept.actor)`;

/** Duties that are used away from a document: whether a person ever has, and when they did so for the one in `act`. */
const USES: Record<Conflict[1], { readonly ever: SQL; readonly at: SQL }> = {
  release: {
    ever: sql`exists (select from payment_runs where released_by = users.code)`,
    at: sql`
      select max(released_at) from payables join payments on payments.id = payment_id
      join payment_runs on payment_runs.id = run_id
      where document_id = act.subject::uuid and released_by = act.actor`,
  },
  keepPeople: {
    ever: sql`exists (select from history as kept where kept.actor = users.code and ${KEEPS_PEOPLE})`,
    at: sql`
      select min(kept.at) from history as kept
      where kept.actor = act.actor and ${KEEPS_PEOPLE} and kept.at <= act.at and split_part(kept.subject, ':', 1) in (
        select actor from history
        where subject_type = 'documents' and subject = act.subject and action in ('submit', 'approve'))`,
  },
};

/** Whether a row of `roles` gives a duty today. */
function gives(rights: Rights, duty: Conflict[number]): SQL {
  const { permission } = DUTIES[duty];
  const isWideEnough = isInstitutionWide(rights, permission) ? sql`coalesce(member, department) is null` : sql`true`;
  return sql`${isAnyOf(sql`role`, rolesWith(rights, permission))} and ${isWideEnough}
    and in_force(roles.frozen, roles.effective_from, roles.effective_to)`;
}

/** For each holder of a duty: since when, and who gave them the roles that it comes with. */
const holders = (rights: Rights, duty: Conflict[number]): SQL => sql`
  select user_name, min(at) as since, array_agg(${requestIn(sql`detail`)}) as requests,
    coalesce(jsonb_agg(${personOf(sql`actor`)} order by sequence) filter (where actor is not null), '[]') as givers
  from roles left join history on subject_type = 'roles' and subject = roles.code
  where ${gives(rights, duty)} and user_name in (select user_name from active_roles) group by user_name`;

const forEachConflict = (select: (conflict: Conflict) => SQL): SQL => sql.join(CONFLICTS.map(select), sql` union all `);

type Facts = { readonly who: string; readonly conflict: Conflict } & (
  | { readonly used: true }
  | { readonly used: false; readonly holder: Person; readonly givers: readonly Person[] }
);

export const roleConflicts = defineCheck({
  name: 'role-conflicts',
  title: 'Conflicting roles',
  settings: {},

  // It goes by what was done, so a role that has since been taken away hides nothing.
  find(inquiry) {
    const itsHistory = narrowed(inquiry, (documents) => isAnyOf(sql`act.subject`, idsOf(documents)));
    const itsPeople = narrowed(
      inquiry,
      () => sql`code in (select actor from history as act where subject_type = 'documents' and ${itsHistory})`,
    );
    return forEachConflict(
      (conflict) => sql`
        select act.subject::uuid as id, ${dayOf(inquiry, sql`max(greatest(act.at, other.at))`)} as day,
          jsonb_build_object('who', name, 'conflict', ${json(conflict)}, 'used', true) as facts, '{}'::uuid[] as others
        from (
          select act.actor, act.subject, act.at from history as act
          where act.actor = any(array(select code from users where ${itsPeople} and ${USES[conflict[1]].ever}))
            and act.subject_type = 'documents' and ${isAnyOf(sql`act.action`, ACTIONS[conflict[0]])} and ${itsHistory}
          -- Only a document's history has a subject that can be read as an id.
          offset 0
        ) as act join users on users.code = act.actor, lateral (${USES[conflict[1]].at}) as other (at)
        where other.at is not null group by act.subject, users.code`,
    );
  },

  findApart(inquiry) {
    const { reader } = inquiry;
    if (!can(reader, 'people.read')) return undefined;
    return forEachConflict(
      (conflict) => sql`
        select ${standingSince(inquiry, sql`greatest(one.since, other.since)`)} as day, name as party, null::numeric as amount,
          jsonb_build_object('who', name, 'conflict', ${json(conflict)}, 'used', false,
            'holder', ${personOf(sql`users.code`)}, 'givers', one.givers || other.givers) as facts,
          ${idsAmong(sql`one.requests || other.requests`)} as others
        from (${holders(reader.vocabulary, conflict[0])}) as one
        join (${holders(reader.vocabulary, conflict[1])}) as other using (user_name) join users on users.code = user_name`,
    );
  },

  withholds: (reader) => (can(reader, 'people.read') ? undefined : 'who holds which roles'),

  hands(facts: Facts) {
    if (facts.used) return [];
    return [{ by: facts.holder, did: 'holds both' }, ...facts.givers.map((by) => ({ by, did: 'gave a role' }))];
  },

  reason({ who, conflict, used }: Facts) {
    const [one, other] = [DUTIES[conflict[0]], DUTIES[conflict[1]]];
    return used ? `${who} ${one.did}, and also ${other.did}.` : `${who} may both ${one.may} and ${other.may}.`;
  },
});
