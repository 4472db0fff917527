import { type SQL, sql } from 'drizzle-orm';
import { nameOf, type Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { can } from '../../../domain/engine/access/actor.ts';
import { type CalendarDate, formatDate } from '../../../domain/engine/calendar.ts';
import { counted } from '../../../domain/engine/words.ts';
import { isAnyOf } from '../../engine/sql.ts';
import {
  dayOf,
  defineCheck,
  type Inquiry,
  idsAmong,
  idsOf,
  isComparable,
  narrowed,
  personOf,
  requestIn,
} from './check.ts';

const MEANS = { password: 'set the password', 'password-link': 'made the password link' };

/** What it is to be the second person on a document. */
const SIGNINGS = { approve: 'approved it', pay: 'released its payment', 'confirm-payee': 'confirmed its payee' };

type Facts = {
  readonly owner: Person;
  readonly setter: Person | null;
  readonly means: keyof typeof MEANS;
  readonly setOn: CalendarDate;
} & ({ readonly signing: keyof typeof SIGNINGS } | { readonly count: number });

/** The stretches of history in which a person's password was one that someone else chose, or could have. */
function spellsOf(inquiry: Inquiry): SQL {
  const itsPeople = narrowed(
    inquiry,
    (documents) => sql`subject = any(array(
      select actor from history where subject_type = 'documents' and ${isAnyOf(sql`subject`, idsOf(documents))}))`,
  );
  return sql`
    select owner, setter, starts, ends, request, jsonb_build_object('owner', ${personOf(sql`owner`)},
      'setter', ${personOf(sql`setter`)}, 'means', action, 'setOn', ${dayOf(inquiry, sql`at`)}) as facts
    from (
      select subject as owner, actor as setter, action, at, ${requestIn(sql`detail`)} as request, sequence as starts,
        lead(sequence) over (partition by subject order by sequence) as ends
      from (
        select *, lag(action) over (partition by subject order by sequence) as previous from history
        where subject_type = 'users' and action in ('password', 'password-link', 'mail-password-link') and ${itsPeople}
      ) as events
      -- Whoever uses a link is recorded as its owner, so that ends no spell.
      where action <> 'mail-password-link'
        and (action, actor, previous) is distinct from ('password', subject, 'password-link')
    ) as settings
    where setter is distinct from owner`;
}

function signingsIn(inquiry: Inquiry): SQL {
  const itsHistory = narrowed(inquiry, (documents) => isAnyOf(sql`act.subject`, idsOf(documents)));
  return sql`
    select spells.*, act.subject, act.action, act.at
    from (${spellsOf(inquiry)}) as spells join history as act on act.actor = owner
    where act.subject_type = 'documents' and ${isAnyOf(sql`act.action`, Object.keys(SIGNINGS))} and ${itsHistory}
      and act.sequence > starts and (ends is null or act.sequence < ends)`;
}

const SETTER_HAD_A_HAND = sql`exists (
  select from history as own
  left join payments on payments.id = (own.detail #>> '{payment,id}')::uuid
  left join payment_runs on payment_runs.id = run_id
  where own.subject_type = 'documents' and own.subject = signings.subject
    and (own.actor = setter and own.action in ('create', 'edit', 'submit', 'approve', 'pay') or started_by = setter))`;

export const knownPasswords = defineCheck({
  name: 'known-passwords',
  title: 'Password known to another',
  settings: {},

  // Only where the two may be one person. To flag all that a newcomer approves would teach people to ignore flags.
  find: (inquiry) => sql`
    with signings as materialized (${signingsIn(inquiry)})
    select subject::uuid as id, ${dayOf(inquiry, sql`min(at)`)} as day, facts || jsonb_build_object('signing', action) as facts,
      ${idsAmong(sql`array[request]`)} as others
    from signings where ${SETTER_HAD_A_HAND} group by subject, action, signings.facts, request`,

  findApart(inquiry) {
    const { reader, about } = inquiry;
    if (!can(reader, 'people.read')) return undefined;
    return sql`
      with signings as materialized (${signingsIn(inquiry)})
      select ${dayOf(inquiry, sql`min(at)`)} as day, facts #>> '{owner,name}' as party, null::numeric as amount,
        facts || jsonb_build_object('count', count(distinct id)) as facts,
        ${idsAmong(sql`request || array_agg(distinct id)`)} as others
      from signings join documents on documents.id = subject::uuid
      where ${dayOf(inquiry, sql`at`)} between ${about.from}::date and ${about.to}::date and ${isComparable(inquiry)}
      group by signings.facts, request`;
  },

  withholds: (reader) => (can(reader, 'people.read') ? undefined : 'whose passwords others know'),

  reason(facts: Facts) {
    const { owner, setter, means, setOn } = facts;
    const set = `${nameOf(setter)} ${MEANS[means]} of ${owner.name} on ${formatDate(setOn)}`;
    if ('signing' in facts)
      return `${set}, and had a hand in this document. ${owner.name} ${SIGNINGS[facts.signing]} without having changed that password.`;
    return `${set}, who has approved or released ${counted(facts.count, 'document')} without having changed that password.`;
  },

  hands: ({ owner, setter, means }: Facts) => [
    { by: setter, did: MEANS[means] },
    { by: owner, did: 'kept the password' },
  ],
});
