import { type SQL, sql } from 'drizzle-orm';
import { setting } from '../../../domain/capabilities/audit-checks/settings.ts';
import { voucher } from '../../../domain/capabilities/payables/voucher.ts';
import { isPresent } from '../../../domain/engine/collections.ts';
import { counted } from '../../../domain/engine/words.ts';
import { isAnyOf, textArray } from '../../engine/sql.ts';
import {
  daysAround,
  defineCheck,
  hasVendorOf,
  INVOICE_DATE,
  IS_REVERSED,
  isComparable,
  isOneOf,
  narrowed,
} from './check.ts';

/** An invoice is set against only so many of its amount, so that a thousand equal stipends make no million pairs. */
const THE_NEXT_FEW = sql.raw('rows between 1 following and 5 following');

/** In shorter numbers, one character is too much of the whole to be called a slip. */
const SHORTEST_TO_SLIP = sql.raw('4');

const withoutLookalikes = (number: SQL) => sql`translate(${number}, 'OILSB', '01158')`;
const without = (number: SQL, place: SQL) => sql`overlay(${number} placing '' from ${place} for 1)`;
const addsLetters = (long: SQL, short: SQL) =>
  sql`(strpos(${long}, ${short}) > 0 and ${short} ~ '\\d' and replace(${long}, ${short}, '') !~ '\\d')`;

/** A change in the last character alone is no slip, since that is how the next invoice differs. */
const differBySlip = (a: SQL, b: SQL): SQL => sql`(
  ${withoutLookalikes(a)} = ${withoutLookalikes(b)} or ${addsLetters(a, b)} or ${addsLetters(b, a)}
  or least(length(${a}), length(${b})) >= ${SHORTEST_TO_SLIP} and abs(length(${a}) - length(${b})) <= 1 and exists (
    select from generate_series(1, greatest(length(${a}), length(${b}))) as place
    where ${without(a, sql`place`)} = ${b} or ${without(b, sql`place`)} = ${a}
      or place < length(${a}) and (${without(a, sql`place`)} = ${without(b, sql`place`)}
        or overlay(${a} placing reverse(substr(${a}, place, 2)) from place for 2) = ${b})))`;

/** Give or take three days, as the instalments of a rent are. */
const isWholeMonths = (days: SQL): SQL => sql`(${days} > 25 and abs(${days} - round(${days} / 30.44) * 30.44) <= 3)`;

interface Facts {
  readonly likeness: 'number' | 'slip' | 'date';
  readonly daysApart: number;
}

export const duplicateInvoices = defineCheck({
  name: 'duplicate-invoices',
  title: 'Possible duplicate',
  types: [voucher],
  settings: {
    duplicateDays: setting('Duplicates: days apart', 5, [0, 365]),
    slipDays: setting('Mistyped numbers: days apart', 60, [0, 365]),
  },
  terms: ({ duplicateDays, slipDays }) =>
    `duplicates within ${counted(duplicateDays, 'day')}, or ${slipDays} if mistyped`,

  find(inquiry, { duplicateDays, slipDays }) {
    const couldMatch = narrowed(inquiry, (documents) => {
      const keys = documents.map(({ duplicateKey }) => duplicateKey).filter(isPresent);
      const totals = textArray(documents.map(({ total }) => total));
      const near = daysAround(documents, sql`${INVOICE_DATE}::date`, Math.max(duplicateDays, slipDays), 'text');
      return sql`(${isAnyOf(sql`duplicate_key`, keys)}
        or total = any(${totals}::numeric[]) and ${hasVendorOf(documents)} and ${INVOICE_DATE} between ${near})`;
    });
    const hasOurs = narrowed(inquiry, (ours) => sql`(${isOneOf(sql`id`, ours)} or ${isOneOf(sql`other`, ours)})`);
    return sql`
      with invoices as materialized (
        select documents.id, coalesce(vendors.parent, vendors.code) collate "C" as vendor, total,
          (body ->> 'invoiceDate')::date as dated, duplicate_key collate "C" as key
        from documents join vendors on vendors.code = body ->> 'vendor'
        where type = ${voucher.name} and ${couldMatch} and ${isComparable(inquiry)} and not ${IS_REVERSED}
      ), pairs as (
        select id, unnest(ids) as other, 'number' as likeness, 0 as apart
        from (select id, array_agg(id) over (partition by key order by id ${THE_NEXT_FEW}) as ids from invoices) as keyed
        where ids is not null
        union all
        select id, other, case
            when apart <= ${slipDays}::int and ${differBySlip(sql`one`, sql`another`)} then 'slip'
            when apart <= ${duplicateDays}::int then 'date' end, apart
        from (
          select id, other, next.dated - equal.dated as apart,
            split_part(equal.key, ':', 3) as one, split_part(next.key, ':', 3) as another
          from (
            select id, dated, key, array_agg(id) over later as ids, array_agg(dated) over later as dates,
              array_agg(key) over later as keys
            from invoices window later as (partition by total, vendor order by dated, id ${THE_NEXT_FEW})
          ) as equal, unnest(ids, dates, keys) as next (other, dated, key)
          where ids is not null and next.key <> equal.key and ${hasOurs}
          -- Keeps the numbers from being cut out again for each use of them.
          offset 0
        ) as compared
        where apart <= ${Math.max(duplicateDays, slipDays)}::int and not ${isWholeMonths(sql`apart`)}
      )
      select side.id, null::date as day, jsonb_build_object('likeness', likeness, 'daysApart', min(apart)) as facts,
        array_agg(side.other) as others
      from pairs, lateral (values (id, other), (other, id)) as side (id, other)
      where likeness is not null group by side.id, likeness`;
  },

  reason({ likeness, daysApart }: Facts) {
    if (likeness === 'number') return 'Another voucher has the same vendor and invoice number.';
    const dated = daysApart === 0 ? 'dated the same day' : `dated ${counted(daysApart, 'day')} from this one`;
    const slip = likeness === 'slip' ? ', and their numbers differ only by a slip' : '';
    return `This vendor has another invoice for the same amount, ${dated}${slip}.`;
  },

  warnedAs: ({ likeness }) => (likeness === 'number' ? 'possible_duplicate' : undefined),
});
