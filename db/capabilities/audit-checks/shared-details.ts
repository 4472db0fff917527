import { type SQL, sql } from 'drizzle-orm';
import type { Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { listed } from '../../../domain/engine/words.ts';
import { defineCheck, idsAmong, personOf, requestIn, standingSince } from './check.ts';

interface Sharer {
  readonly label: string;
  readonly isPerson: boolean;
  /** Who last set the detail. */
  readonly by: Person | null;
}

interface Facts {
  readonly shared: 'bank account' | 'address';
  readonly sharers: readonly Sharer[];
}

/** One account number is always sealed alike, so none need be opened. */
const DETAILS = sql`
  select code, name, coalesce(vendors.parent, code) as family, shared, value, person as is_person
  from vendors left join vendor_details on vendor = code, lateral (
    select bool_or(coalesce(kin.employee, kin.user_name) is not null) as person
    from vendors as kin where kin.code in (vendors.code, vendors.parent)
  ) as linked, lateral (values
    ('bank account', (bank ->> 'routingNumber') || (bank ->> 'accountNumber')),
    ('address', nullif(regexp_replace(lower(address), '[^[:alnum:]]', '', 'g'), ''))
  ) as detail (shared, value)
  where value is not null`;

const LAST_SETTING: SQL = sql`
  select at, actor, coalesce((detail #>> '{document,id}')::uuid, ${requestIn(sql`detail`)}) as paper from history
  where subject_type in ('vendors', 'vendor-details') and subject = details.code and case shared
    when 'address' then detail -> 'changes' ? 'address' else detail ->> 'bankChanged' = 'true' end
  order by sequence desc limit 1`;

export const sharedDetails = defineCheck({
  name: 'shared-details',
  title: 'Vendors that share details',
  settings: {},

  findApart: (inquiry) => sql`
    with details as materialized (${DETAILS}), common as (
      select shared, value from details group by shared, value
      -- Employees often live together, or give the campus as their address.
      having min(family) <> max(family) and not (shared = 'address' and bool_and(is_person))
    )
    select ${standingSince(inquiry, sql`(array_agg(at order by at))[2]`)} as day,
      (array_agg(name order by at desc, code desc))[1] as party, null::numeric as amount,
      jsonb_build_object('shared', shared, 'sharers', jsonb_agg(jsonb_build_object(
        'label', format('%s (%s)', name, code), 'isPerson', is_person, 'by', ${personOf(sql`actor`)}) order by code)) as facts,
      ${idsAmong(sql`array_agg(paper)`)} as others
    from common join details using (shared, value) left join lateral (${LAST_SETTING}) as setting on true
    group by shared, value`,

  reason({ shared, sharers }: Facts) {
    const labels = sharers.map(({ label, isPerson }) => (isPerson ? `the employee ${label}` : label));
    return `One ${shared} is on file for ${listed(labels)}.`;
  },

  hands: ({ shared, sharers }: Facts) =>
    sharers.flatMap(({ by, label }) => (by ? [{ by, did: `entered the ${shared} of`, to: label }] : [])),
});
