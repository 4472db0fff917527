import { sql } from 'drizzle-orm';
import { setting } from '../../../domain/capabilities/audit-checks/settings.ts';
import { NOTE_AFTER_DAYS, pct } from '../../../domain/capabilities/payroll/pct/pct.ts';
import { counted } from '../../../domain/engine/words.ts';
import { dayOf, defineCheck, isComparable, isOneOf, MOST_NAMED, narrowed } from './check.ts';

interface Facts {
  readonly grant: string;
  readonly daysLeft: number;
  /** The age of its pay, if that is late. */
  readonly lateBy: number | null;
  /** How many transfers the grant has had near its end, if that is many. */
  readonly count: number | null;
}

export const grantTransfers = defineCheck({
  name: 'grant-transfers',
  title: 'Transfer onto an ending grant',
  types: [pct],
  settings: {
    grantDays: setting('Grants: days before the end', 90, [0, 730]),
    lateDays: setting('Grants: pay older than, in days', NOTE_AFTER_DAYS, [0, 730]),
    repeats: setting('Grants: transfers that are many', 2, [2, 100]),
  },
  terms: ({ grantDays, lateDays, repeats }) =>
    `in a grant’s last ${counted(grantDays, 'day')}, pay over ${counted(lateDays, 'day')} old or ${repeats} transfers`,

  find(inquiry, { grantDays, lateDays, repeats }) {
    const itsGrants = narrowed(
      inquiry,
      (documents) => sql`account = any(array(
        select account from sponsored where code in (
          select code from sponsored join payroll_lines using (account) where ${isOneOf(sql`document_id`, documents)})))`,
    );
    const submittedOn = dayOf(inquiry, sql`submitted_at`);
    return sql`
      with sponsored as not materialized (
        select accounts.code as account, grants.code, grants.name, grants.effective_to as ends_on
        from accounts left join accounts as main on main.code = accounts.parent
        join grants on grants.code = coalesce(accounts.grant_code, main.grant_code)
      ), transfers as (
        select documents.id, code, name, ends_on - ${submittedOn} as days_left, ${submittedOn} - min(pay_period) as age
        from sponsored join payroll_lines using (account) join documents on documents.id = document_id
        where document_id is not null and ${submittedOn} >= ends_on - ${grantDays}::int and ${itsGrants} and ${isComparable(inquiry)}
        -- Pay that leaves a grant, or moves between its accounts, adds nothing to it.
        group by documents.id, code, name, ends_on having sum(payroll_lines.gross) > 0
      ), by_grant as (
        select code, count(*) as count, (array_agg(id order by id))[:${MOST_NAMED + 1}::int] as ids from transfers group by code
      )
      select id, null::date as day,
        jsonb_build_object('grant', format('%s (%s)', name, code), 'daysLeft', days_left,
          'lateBy', case when age > ${lateDays}::int then age end,
          'count', case when count >= ${repeats}::int then count end) as facts,
        case when count >= ${repeats}::int then array_remove(ids, id) else '{}' end as others
      from transfers join by_grant using (code) where age > ${lateDays}::int or count >= ${repeats}::int`;
  },

  reason({ grant, daysLeft, lateBy, count }: Facts) {
    const pay = lateBy === null ? 'pay' : `pay that is ${counted(lateBy, 'day')} old`;
    const days = counted(Math.abs(daysLeft), 'day');
    const when =
      daysLeft === 0 ? 'on its last day' : daysLeft > 0 ? `${days} before it ends` : `${days} after it ended`;
    return `It moves ${pay} onto the grant ${grant} ${when}${count === null ? '' : `, and is one of ${count} such transfers`}.`;
  },
});
