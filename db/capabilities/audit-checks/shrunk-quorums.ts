import { sql } from 'drizzle-orm';
import { nameOf, type Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { dayOf, defineCheck, personOf, requestIn } from './check.ts';

interface Facts {
  readonly by: Person | null;
  readonly signer: Person | null;
  readonly desk: string;
}

/** Taking a seat away never waits for a second person, though here it means that fewer need approve. */
export const shrunkQuorums = defineCheck({
  name: 'shrunk-quorums',
  title: 'Signer taken off a desk that needs all',
  settings: {},

  findApart: (inquiry) => sql`
    select ${dayOf(inquiry, sql`at`)} as day, desks.name as party, null::numeric as amount,
      jsonb_build_object('by', ${personOf(sql`actor`)}, 'signer', ${personOf(sql`signer`)}, 'desk', desks.name) as facts,
      '{}'::uuid[] as others
    from history, lateral (
      select split_part(subject, ':', 1), split_part(subject, ':', 2) where subject_type = 'signers'
      union all
      -- Whoever loses their user or their role leaves every desk.
      select desk, user_name from signers
      where subject_type in ('users', 'roles') and user_name = split_part(subject, ':', 1) and capacity = 'signer'
        and (subject_type = 'users' or split_part(subject, ':', 2) = 'approver')
    ) as seat (desk, signer) join desks on desks.code = seat.desk
    where subject_type in ('signers', 'users', 'roles') and needs = 'all' and ${requestIn(sql`detail`)} is null
      and (action = 'delete' or action = 'change' and (detail @> '{"changes": {"frozen": {"to": true}}}'
        or detail @> '{"changes": {"capacity": {"to": "substitute"}}}'
        or detail #>> '{changes,effectiveTo,to}' is not null or detail #>> '{changes,effectiveFrom,to}' is not null))`,

  reason: ({ by, signer, desk }: Facts) =>
    `${nameOf(by)} alone ended or limited the seat of ${nameOf(signer)} at ${desk}, where all signers must approve.`,

  hands: ({ by }: Facts) => [{ by, did: 'took the seat away' }],
});
