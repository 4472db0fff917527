import { sql } from 'drizzle-orm';
import { approvalLimitsOf } from '../../../domain/capabilities/audit-checks/approval-limits.ts';
import { setting } from '../../../domain/capabilities/audit-checks/settings.ts';
import { voucher } from '../../../domain/capabilities/payables/voucher.ts';
import { purchaseOrder, requisition } from '../../../domain/capabilities/purchasing/order-documents.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { termOf } from '../../../domain/engine/documents/index-terms.ts';
import { type Amount, formatAmount } from '../../../domain/engine/money.ts';
import { departments } from '../../../domain/engine/tables/organization.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import { counted, uncapitalize } from '../../../domain/engine/words.ts';
import { json, textArray } from '../../engine/sql.ts';
import {
  codesIn,
  dayOf,
  daysAround,
  defineCheck,
  documentsOf,
  hasVendorOf,
  INVOICE_DATE,
  type Inquiry,
  IS_REVERSED,
  isComparable,
  MOST_NAMED,
  narrowed,
} from './check.ts';

const TYPES = [voucher, purchaseOrder, requisition];

const termFor = (code: string) => termOf({ table: departments.name, code });

function limitsFor(inquiry: Inquiry) {
  const { lookups } = inquiry;
  const documents = documentsOf(inquiry);
  const codes = documents ? codesIn(documents, departments.name) : lookups.all(departments).map(({ code }) => code);
  return unique(codes)
    .flatMap((code) => TYPES.flatMap((type) => approvalLimitsOf(lookups, type, code)))
    .map(({ objects, fundType, department, ...limit }) => ({
      ...limit,
      department: termFor(department),
      fund_type: fundType,
      objects: objects.map((pattern) => `objects/${pattern.replaceAll('_', '\\_').replace(/\*$/, '%')}`),
    }));
}

const ITS_ACCOUNTS = sql`unnest(index_terms) as named
  join accounts on starts_with(named, 'accounts/') and accounts.code = substr(named, length('accounts/') + 1)`;

const MEETS_OTHER_CONDITIONS = sql`
  (objects = '{}' or exists (select from unnest(index_terms) as named where named like any(objects)))
  and (fund_type is null or exists (
    select from ${ITS_ACCOUNTS} join funds on funds.code = accounts.fund where funds.type = fund_type))
  and (sponsored is null or (sponsored = 'yes') = exists (
    select from ${ITS_ACCOUNTS} left join accounts as main on main.code = accounts.parent
    where coalesce(accounts.grant_code, main.grant_code) is not null))`;

interface Facts {
  readonly type: string;
  readonly count: number;
  readonly days: number;
  readonly together: Amount;
  readonly limit: Amount;
  readonly desk: string;
}

export const splitPurchases = defineCheck({
  name: 'split-purchases',
  title: 'Possible split purchase',
  types: TYPES,
  settings: {
    splitDays: setting('Splits: days apart', 7, [0, 90]),
    splitPercent: setting('Splits: least percent of limit', 10, [0, 99]),
  },
  terms: ({ splitDays, splitPercent }) =>
    `splits within ${counted(splitDays, 'day')}, in parts of ${splitPercent}% of a limit or more`,

  find(inquiry, { splitDays, splitPercent }) {
    const dated = sql`coalesce((body ->> 'invoiceDate')::date, ${dayOf(inquiry, sql`submitted_at`)})`;
    const couldMatch = narrowed(inquiry, (documents) => {
      const own = textArray(codesIn(documents, departments.name).map(termFor));
      const near = (as: 'date' | 'text') => daysAround(documents, dated, splitDays, as);
      return sql`${hasVendorOf(documents)} and index_terms && ${own}
        and (${INVOICE_DATE} between ${near('text')} or ${INVOICE_DATE} is null and ${dated} between ${near('date')})`;
    });
    return sql`
      with purchases as (
        select documents.id, type, gross, index_terms, coalesce(vendors.parent, vendors.code) as vendor, ${dated} as dated
        from documents join vendors on vendors.code = body ->> 'vendor'
        where type = any(${textArray(TYPES.map(({ name }) => name))}) and ${couldMatch} and ${isComparable(inquiry)}
          -- What draws on an order or a requisition was approved whole, there.
          and coalesce(body ->> 'order', body ->> 'requisition') is null and not ${IS_REVERSED}
      ), days as (
        select limits.place, limits.type, amount, desk, vendor collate "C" as vendor, dated,
          sum(gross) as gross, count(*) as parts, string_agg(id::text, ',' order by id) as ids
        from purchases cross join unnest(index_terms) as named (department)
        join rows from (jsonb_to_recordset(${json(limitsFor(inquiry))})
            as (type text, department text, amount numeric, desk text, objects text[], fund_type text, sponsored text))
          with ordinality as limits (type, department, amount, desk, objects, fund_type, sponsored, place)
          using (type, department)
        where starts_with(named.department, 'departments/') and gross < amount and gross * 100 >= amount * ${splitPercent}::int
          and ${MEETS_OTHER_CONDITIONS}
        group by 1, 2, 3, 4, 5, 6
      ), stretches as materialized (
        select type, amount, desk, together, parts, days,
          string_to_array(ids, ',')::uuid[] as ids
        from (
          select type, amount, desk, sum(gross) over lately as together, sum(parts) over lately as parts,
            dated - min(dated) over lately as days, string_agg(ids, ',') over lately as ids
          from days window lately as (
            partition by place, vendor order by dated range make_interval(days => ${splitDays}::int) preceding)
        ) as summed where together >= amount
      )
      select id, null::date as day,
        jsonb_build_object('type', type, 'count', parts, 'days', days, 'together', together::text,
          'limit', amount::text, 'desk', desk) as facts,
        array_remove(named, id) as others
      from (
        -- Of the stretches that a document is in: the one with the highest limit, and then the largest.
        select distinct on (id) id, type, amount, desk, together, parts, days, ids[:${MOST_NAMED + 1}::int] as named
        from stretches, unnest(ids) as id
        order by id, amount desc, together desc, days, desk, ids[1]
      ) as worst`;
  },

  reason({ type, count, days, together, limit, desk }: Facts) {
    const parts = counted(count, uncapitalize(documentTypeNamed({ documentTypes: TYPES }, type).title));
    const when = days === 0 ? 'on one day' : `within ${counted(days, 'day')}`;
    return `${parts} for one vendor and department ${when} come to ${formatAmount(together)}, but each is under the ${formatAmount(limit)} from which it would go to ${desk}.`;
  },
});
