import { type SQL, sql } from 'drizzle-orm';
import { type Hand, nameOf, type Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { creditMemo } from '../../../domain/capabilities/payables/credit-memo.ts';
import { interestVoucher } from '../../../domain/capabilities/payables/interest/interest-voucher.ts';
import { voucher } from '../../../domain/capabilities/payables/voucher.ts';
import { type CalendarDate, daysBetween, formatDate } from '../../../domain/engine/calendar.ts';
import { counted } from '../../../domain/engine/words.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { codesIn, dayOf, type Inquiry, idsAmong, isOneOf, narrowed, personOf, requestIn } from './check.ts';

// What the checks of banks and of payees share: which changes bear on a voucher, and how to say so.

export const PAYING_TYPES = [voucher, interestVoucher];

const MEANS = { check: 'by check', ach: 'by ACH', outside: 'outside Countersign' };

interface PayeeChange<Kind extends string> {
  readonly change: Kind;
  readonly changedOn: CalendarDate;
  readonly by: Person | null;
  /** The later change that put it back as it was. */
  readonly undone: { readonly on: CalendarDate; readonly by: Person | null } | null;
}

export interface ChangesBeforePayment<Kind extends string> {
  /** The latest first. */
  readonly changes: readonly [PayeeChange<Kind>, ...PayeeChange<Kind>[]];
  /** The day that it was paid or, if it is still to be, today. */
  readonly day: CalendarDate;
  readonly method: keyof typeof MEANS | null;
}

/** Whose rows say where a vendor's money goes: its own, its main vendor's, and those of an alternate payee. */
function sourcesOf(inquiry: Inquiry): SQL {
  const itsVendor = narrowed(inquiry, (documents) => isAnyOf(sql`vendors.code`, codesIn(documents, 'vendors')));
  return sql`
    select distinct vendors.code as vendor, source, source = vendors.code or source = payee.code as is_addressee
    from vendors left join vendor_details as own on own.vendor = vendors.code
    left join vendor_details as main on main.vendor = vendors.parent
    left join vendors as payee on payee.code = coalesce(own.payee, main.payee),
      unnest(array[vendors.code, vendors.parent, payee.code, payee.parent]) as source
    where source is not null and ${itsVendor}`;
}

/** For `changes`: those to some fields of the vendors table, by its page, an import, a request or a vendor change. */
export const changesToFields = (inquiry: Inquiry, isWatched: SQL): SQL => sql`
  select vendor, event.sequence, event.at, event.actor, field as change,
    coalesce(${requestIn(sql`event.detail`)}, (
      -- A vendor change writes the row first, and then says that it has posted.
      select documents.id from history as post join documents on documents.id = (post.detail #>> '{document,id}')::uuid
      where post.subject_type = 'vendor-details' and post.subject = source and post.sequence > event.sequence
        and post.at < event.at + interval '1 minute' and body -> field = value -> 'to'
      order by post.sequence limit 1)) as paper,
    undoing.undone, undoing.paper as undoing_paper
  from sources join history as event on event.subject_type = 'vendors' and event.subject = source and event.action = 'change'
  cross join jsonb_each(event.detail -> 'changes') as changed (field, value)
  left join lateral (
    select jsonb_build_object('on', ${dayOf(inquiry, sql`later.at`)}, 'by', ${personOf(sql`later.actor`)}) as undone,
      ${requestIn(sql`later.detail`)} as paper
    from history as later
    where later.subject_type = 'vendors' and later.subject = source and later.sequence > event.sequence
      and later.action = 'change' and later.detail #> array['changes', field, 'to'] = value -> 'from'
    order by later.sequence limit 1
  ) as undoing on true
  where ${isWatched}`;

/**
 * For `find`. `changes` reads `sources`, and selects `vendor`, `sequence`, `at`, `actor`, the kind of `change`, the
 * `paper` that made it, `undone` and `undoing_paper`.
 */
export function findChangesBeforePayment(inquiry: Inquiry, changes: SQL, days: number): SQL {
  const itsLines = narrowed(inquiry, (documents) => isOneOf(sql`payables.document_id`, documents));
  const itself = narrowed(inquiry, (documents) => isOneOf(sql`documents.id`, documents));
  const types = PAYING_TYPES.map(({ name }) => name);
  return sql`
    with sources as (${sourcesOf(inquiry)}), changes as materialized (
      select *, ${dayOf(inquiry, sql`at`)} as changed_on from (${changes}) as own
    ), earlier as (
      select payables.document_id, changes.*, payments.date as day, method
      from changes join payments using (vendor) join payables on payment_id = payments.id
      where payments.date >= changed_on and payments.status in ('issued', 'cleared')
        and ${isAnyOf(sql`method`, Object.keys(MEANS))} and ${itsLines} and changes.sequence < (
          select max(sequence) from history
          where subject_type = 'documents' and subject = payables.document_id::text and action = 'pay'
            and detail #>> '{payment,id}' = payments.id::text)
      union
      select owed.id, changes.*, ${inquiry.lookups.today}::date, null
      from changes join (
        select document_id as id, vendor from payables where status in ('outstanding', 'voided', 'in-run') and ${itsLines}
        union all
        select id, body ->> 'vendor' from documents where status = 'routing' and ${isAnyOf(sql`type`, types)} and ${itself}
      ) as owed using (vendor)
    )
    select document_id as id, day,
      jsonb_build_object('day', day, 'method', min(method), 'changes', jsonb_agg(
        jsonb_build_object('change', change, 'changedOn', changed_on, 'by', ${personOf(sql`actor`)}, 'undone', undone)
        order by sequence desc, change)) as facts,
      ${idsAmong(sql`array_agg(paper) || array_agg(undoing_paper)`)} as others
    from earlier join documents on documents.id = document_id
    where type <> ${creditMemo.name} and (changed_on >= day - ${days}::int or at >= submitted_at
      or (undone ->> 'on')::date between day and day + ${days}::int)
    group by document_id, day`;
}

/** `what` completes "It was paid after …", and is dated by the latest change. */
export function paidAfter({ changes, day, method }: ChangesBeforePayment<string>, what: string): string {
  const [{ changedOn }] = changes;
  const { undone } = changes.find((change) => change.undone) ?? {};
  const back = undone ? ` ${nameOf(undone.by)} changed it back on ${formatDate(undone.on)}.` : '';
  if (method === null) return `It is about to be paid, and ${what} on ${formatDate(changedOn)}.${back}`;
  const days = daysBetween(changedOn, day);
  return `It was paid ${MEANS[method]} ${days === 0 ? 'on the day that' : `${counted(days, 'day')} after`} ${what}.${back}`;
}

export const changersIn = <Kind extends string>(
  { changes }: ChangesBeforePayment<Kind>,
  deedOf: (change: Kind) => string,
): Hand[] =>
  changes
    .toReversed()
    .flatMap(({ change, by, undone }) => [
      { by, did: deedOf(change) },
      ...(undone ? [{ by: undone.by, did: 'changed it back' }] : []),
    ]);
