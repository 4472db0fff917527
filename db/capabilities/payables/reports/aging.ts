import { and, sql } from 'drizzle-orm';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { optional, reference } from '../../../../domain/engine/fields.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { AS_OF_FIELDS, spanOf } from '../../../../domain/engine/reports/span.ts';
import { beforeEndOf } from '../../../engine/local-time.ts';
import { columnsOf, defineReport } from '../../../engine/reports/report.ts';
import { subtitleOf } from '../../../engine/reports/subtitle.ts';
import { type GroupedRow, withSubtotals } from '../../../engine/reports/totals.ts';
import { when } from '../../../engine/sql.ts';
import { streamed } from '../../../engine/streamed.ts';
import { ofVendor } from '../payments/inquiry.ts';
import { FOR_PAYABLES, vendorLink } from './common.ts';

/** Each with the most days overdue that it takes. */
const AGES = [
  { name: 'notDue', label: 'Not yet due', days: 0 },
  { name: 'upTo30', label: '1–30 days', days: 30 },
  { name: 'upTo60', label: '31–60', days: 60 },
  { name: 'upTo90', label: '61–90', days: 90 },
  { name: 'over90', label: 'Over 90', days: Number.POSITIVE_INFINITY },
] as const;

export const WHOSE = {
  member: optional(reference('Member', 'members')),
  fund: optional(reference('Fund', 'funds')),
  vendor: optional(reference('Vendor', 'vendors')),
};

const columns = [
  { name: 'vendor', label: 'Vendor', type: 'text', groups: true } as const,
  ...columnsOf('text', { voucher: 'Voucher', invoice: 'Invoice' }),
  ...columnsOf('date', { dueOn: 'Due' }),
  ...columnsOf('amount', { ...Object.fromEntries(AGES.map(({ name, label }) => [name, label])), owed: 'Owed' }),
];

interface Owed {
  readonly code: string;
  readonly vendor: string;
  readonly documentId: string;
  readonly voucher: string;
  readonly invoice: string;
  readonly dueOn: string;
  readonly overdue: number;
  readonly owed: Amount;
}

/** A voucher's history says on which day each payment of it posted, and on which that was undone. */
const wasPaidBy = (day: string) => sql`0 < (
  select coalesce(sum(case when action = 'pay' then 1 else -1 end), 0)
  from history join payments on payments.id = (detail #>> '{payment,id}')::uuid
  where subject_type = 'documents' and subject = payables.document_id::text and ${beforeEndOf(sql`at`, day)}
    and action in ('pay', 'void', 'bounce', 'stale-date')
    and payments.lines @> jsonb_build_array(jsonb_build_object('documentId', payables.document_id, 'line', payables.line)))`;

const wasDroppedBy = (day: string) => sql`payables.status = 'dropped' and exists (
  select from document_links join entries using (document_id)
  where earlier_id = payables.document_id and relation = 'reverses' and kind = 'actual' and date <= ${day}::date)`;

async function* rowsOf(found: AsyncIterable<Owed>): AsyncGenerator<GroupedRow> {
  for await (const { code, documentId, overdue, ...cells } of found) {
    const age = AGES.find(({ days }) => overdue <= days);
    yield {
      group: { key: code, name: `${cells.vendor} total` },
      cells: { ...cells, ...Object.fromEntries(AGES.map((one) => [one.name, one === age ? cells.owed : null])) },
      links: { vendor: vendorLink(code), voucher: `/documents/${documentId}` },
    };
  }
}

export const payablesAging = defineReport({
  ...FOR_PAYABLES,
  name: 'payables-aging',
  title: 'Payables aging',
  description: 'What was owed to each vendor at the end of a period, by how long it was overdue.',
  parameters: { ...AS_OF_FIELDS, ...WHOSE },
  columns,

  async query(db, given, lookups) {
    const { to } = spanOf(lookups, given);
    const unpaid =
      to >= lookups.today
        ? sql`payables.status in ('outstanding', 'voided', 'in-run')`
        : sql`posted_on <= ${to}::date and not ${wasPaidBy(to)} and not (${wasDroppedBy(to)})`;
    const found = streamed<Owed>(
      db,
      sql`
        select vendors.code, vendors.name as vendor, document_id as "documentId", number as voucher, invoice_number as invoice,
          due_on as "dueOn", ${to}::date - due_on as overdue, sum(amount)::text as owed
        from payables join vendors on vendors.code = payables.vendor
        where ${and(
          unpaid,
          when(given.member, (code) => sql`member = ${code}`),
          when(given.fund, (code) => sql`fund = ${code}`),
          ofVendor(sql`payables.vendor`, given.vendor),
        )}
        group by 1, 2, 3, 4, 5, 6 order by 2, 1, 6, 4`,
    );
    return {
      subtitle: subtitleOf(lookups, WHOSE, given, `At ${formatDate(to)}`),
      rows: withSubtotals(rowsOf(found), columns, { labelColumn: 'vendor', skipsLone: true }),
    };
  },
});
