import { sql } from 'drizzle-orm';
import { setting } from '../../../domain/capabilities/audit-checks/settings.ts';
import { creditMemo } from '../../../domain/capabilities/payables/credit-memo.ts';
import { interestVoucher } from '../../../domain/capabilities/payables/interest/interest-voucher.ts';
import { voucher } from '../../../domain/capabilities/payables/voucher.ts';
import { type CalendarDate, daysBetween, formatDate } from '../../../domain/engine/calendar.ts';
import { counted } from '../../../domain/engine/words.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { codesIn, dayOf, defineCheck, isOneOf, narrowed } from './check.ts';

const CHANGES = {
  replaced: 'its payee’s bank account was replaced',
  added: 'its payee was first given a bank account',
  redirected: 'its vendor was given an alternate payee',
};

const MEANS = { check: 'by check', ach: 'by ACH', outside: 'outside Countersign' };

interface Facts {
  readonly change: keyof typeof CHANGES;
  readonly changedOn: CalendarDate;
  /** The day that it was paid or, if it is still to be, today. */
  readonly day: CalendarDate;
  readonly method: keyof typeof MEANS | null;
}

export const bankChanges = defineCheck({
  name: 'bank-changes',
  title: 'Recent change of bank',
  types: [voucher, interestVoucher],
  settings: { bankDays: setting('Bank changes: days after', 30, [0, 365]) },
  terms: ({ bankDays }) => `payments within ${counted(bankDays, 'day')} of a bank change`,

  find(inquiry, { bankDays }) {
    const today = sql`${inquiry.lookups.today}::date`;
    const itsVendor = narrowed(inquiry, (documents) => isAnyOf(sql`vendors.code`, codesIn(documents, 'vendors')));
    const itsLines = narrowed(inquiry, (documents) => isOneOf(sql`payables.document_id`, documents));
    const itself = narrowed(inquiry, (documents) => isOneOf(sql`documents.id`, documents));
    return sql`
      with sources as (
        -- Whose details say where a vendor's money goes: its own, its main vendor's, and those of an alternate payee.
        select distinct vendors.code as vendor, source
        from vendors left join vendor_details as own on own.vendor = vendors.code
        left join vendor_details as main on main.vendor = vendors.parent
        left join vendors as payee on payee.code = coalesce(own.payee, main.payee),
          unnest(array[vendors.code, vendors.parent, payee.code, payee.parent]) as source
        where source is not null and ${itsVendor}
      ), changes as materialized (
        select vendor, documents.id, at, ${dayOf(inquiry, sql`at`)} as changed_on, case
          when body ->> 'payee' is not null then 'redirected'
          when body #>> '{worked,replaces}' is not null then 'replaced' else 'added' end as change
        from sources join history on subject_type = 'vendor-details' and subject = source and action = 'post'
        join documents on documents.id = (detail #>> '{document,id}')::uuid
        -- The details that a new vendor comes with are no change.
        where body ->> 'vendor' is not null and coalesce(body ->> 'accountNumber', body ->> 'payee') is not null
      ), soon_after as (
        select payables.document_id, changes.*, payments.date as day, method
        from changes join payments using (vendor) join payables on payment_id = payments.id
        left join payment_runs on payment_runs.id = run_id
        where payments.date between changed_on and changed_on + ${bankDays}::int and coalesce(released_at, at) >= at
          and payments.status in ('issued', 'cleared') and ${isAnyOf(sql`method`, Object.keys(MEANS))} and ${itsLines}
        union all
        select owed.id, changes.*, ${today}, null
        from changes join (
          select document_id as id, vendor from payables where status in ('outstanding', 'voided', 'in-run') and ${itsLines}
          union all
          select id, body ->> 'vendor' from documents
          where status = 'routing' and type in (${voucher.name}, ${interestVoucher.name}) and ${itself}
        ) as owed using (vendor)
        where changed_on >= ${today} - ${bankDays}::int
      )
      select document_id as id, day,
        (array_agg(jsonb_build_object('change', change, 'changedOn', changed_on, 'day', day, 'method', method)
          order by at desc, soon_after.id desc, method))[1] as facts,
        array_agg(distinct soon_after.id) as others
      from soon_after join documents on documents.id = document_id
      where type <> ${creditMemo.name} group by document_id, day`;
  },

  reason({ change, changedOn, day, method }: Facts) {
    if (method === null) return `It is about to be paid, and ${CHANGES[change]} on ${formatDate(changedOn)}.`;
    const days = daysBetween(changedOn, day);
    return `It was paid ${MEANS[method]} ${days === 0 ? 'on the day that' : `${counted(days, 'day')} after`} ${CHANGES[change]}.`;
  },
});
