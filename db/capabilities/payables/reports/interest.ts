import { and, type SQL, sql } from 'drizzle-orm';
import { labelOfPayment, type Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { addDays, datesOfPeriod, formatDate } from '../../../../domain/engine/calendar.ts';
import { date, integer, optional, reference, type Values } from '../../../../domain/engine/fields.ts';
import type { GridColumn } from '../../../../domain/engine/reports/grid.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { type Database, query } from '../../../engine/connection.ts';
import { everyItem, pageOf } from '../../../engine/paging.ts';
import { columnsOf, defineReport, type Report } from '../../../engine/reports/report.ts';
import { subtitleOf } from '../../../engine/reports/subtitle.ts';
import { type GroupedRow, withTotals } from '../../../engine/reports/totals.ts';
import { IS_BLOCKING } from '../../../engine/routing/requests.ts';
import { when } from '../../../engine/sql.ts';
import { ofVendor, stands, VENDOR_AS_ISSUED } from '../payments/inquiry.ts';
import { FOR_PAYABLES, vendorLink } from './common.ts';

const OVERDUE_AFTER_DAYS = 15;

const WHOSE = {
  member: optional(reference('Member', 'members')),
  department: optional(reference('Charged to department', 'departments')),
  vendor: optional(reference('Vendor', 'vendors')),
};

const WHEN = {
  from: optional(date('Paid from', { hint: 'The start of the fiscal year.' })),
  to: optional(date('Paid to')),
};

/** A report's own columns come straight after the figures, so that they are in view without scrolling. */
const columnsWith = (own: Readonly<Record<string, string>>): GridColumn[] => [
  ...columnsOf('text', { vendor: 'Vendor', invoice: 'Invoice' }),
  ...columnsOf('date', { paidOn: 'Paid on' }),
  ...columnsOf('integer', { days: 'Days late' }),
  ...columnsOf('amount', { principal: 'Paid late', interest: 'Interest' }),
  ...columnsOf('text', { ...own, number: 'Voucher', payment: 'Payment', percent: 'Percent', accounts: 'Charged to' }),
];

interface Earned extends Pick<Payment, 'method' | 'number' | 'reference'> {
  readonly position: string[];
  readonly paymentId: string;
  readonly documentId: string;
  readonly voucherId: string | null;
  readonly vendorCode: string;
  readonly cells: Readonly<Record<string, string | null>>;
}

/** Why an interest voucher has not posted. */
const WHY = sql`case
  when voucher.id is null then coalesce('It could not be written. ' || earned.problem, 'It has not been written yet.')
  when voucher.posting_problems <> '[]' then 'It could not post. ' || (voucher.posting_problems -> 0 ->> 'message')
  when voucher.status = 'routing' then coalesce('It waits at ' || (
    select string_agg(distinct coalesce((select name from desks where code = desk), (select name from users where code = user_name)), ', ')
    from requests where document_id = voucher.id and ${IS_BLOCKING}) || '.', 'It waits to post.')
  when voucher.status = 'draft' then 'It is back with its preparer.'
  when voucher.status <> 'posted' then 'It was ' || voucher.status || '.'
end`;

const IS_PAID = sql`(earned.outcome = 'paid' or coalesce(
  (select bool_and(status in ('paid', 'cleared')) from payables where document_id = voucher.id), false))`;

const IS_NOTED = sql`earned.outcome = 'noted'`;
const IS_OWED = sql`earned.outcome in ('voucher', 'paid')`;

const selected = ({ member, department, vendor }: Values<typeof WHOSE>) =>
  and(
    // A voided payment takes its interest with it, unless that has gone on a voucher of its own.
    sql`(${stands(sql`payments`)} or earned.outcome = 'voucher')`,
    when(member, (code) => sql`payments.member = ${code}`),
    ofVendor(sql`payments.vendor`, vendor),
    when(
      department,
      (code) => sql`exists (
        select from jsonb_to_recordset(earned.charges) as charge (account text) join accounts on accounts.code = account
        where accounts.department in (select unnest(departments_under(${code}))))`,
    ),
  );

const earnedWhere = (db: Database, condition: SQL | undefined) =>
  everyItem((request) =>
    pageOf(request, { date: [sql`payments.date`, sql`earned.id`] }, 'date', ({ position, after, order, limit }) =>
      query<Earned>(
        db,
        sql`
          select ${position} as position, payment_id as "paymentId", method, payments.number, reference,
            earned.document_id as "documentId", voucher_id as "voucherId", vendor as "vendorCode",
            json_build_object(
              'vendor', ${VENDOR_AS_ISSUED}, 'invoice', invoice_number, 'number', invoice.number, 'paidOn', payments.date,
              'days', days::text, 'percent', percent, 'principal', principal::text, 'interest', earned.amount::text,
              'accounts', (select string_agg(charge ->> 'account', ', ') from jsonb_array_elements(charges) as charge),
              'paidBy', case outcome when 'paid' then 'The same payment' when 'voucher' then coalesce(voucher.number, 'Not written yet') end,
              'reason', earned.reason, 'why', ${WHY}) as cells
          from interest_charges as earned
            join payments on payments.id = payment_id
            join vendors on vendors.code = vendor
            join documents as invoice on invoice.id = earned.document_id
            left join documents as voucher on voucher.id = voucher_id
          where ${and(condition, after)} order by ${order} limit ${limit}`,
      ),
    ),
  );

/** By the name of each section: what it holds. */
type Sections = Readonly<Record<string, SQL>>;

async function* rowsOf(
  db: Database,
  columns: readonly GridColumn[],
  sections: Sections,
  condition: SQL | undefined,
): AsyncGenerator<GroupedRow> {
  for (const [section, holds] of Object.entries(sections)) {
    for await (const earned of earnedWhere(db, and(holds, condition))) {
      const cells: Earned['cells'] = { ...earned.cells, section, payment: labelOfPayment(earned) };
      const [payment, voucher] = [`/payments/${earned.paymentId}`, `/documents/${earned.documentId}`];
      yield {
        group: { key: section, name: section },
        cells: Object.fromEntries(columns.map(({ name }) => [name, cells[name] ?? null])),
        links: {
          vendor: vendorLink(earned.vendorCode),
          number: voucher,
          principal: voucher,
          payment,
          interest: payment,
          ...(earned.voucherId && { paidBy: `/documents/${earned.voucherId}` }),
        },
      };
    }
  }
}

function spanOf({ fiscalYear, institution }: Lookups, given: Values<typeof WHEN>) {
  const { to } = given;
  const from = given.from ?? (to ? null : datesOfPeriod({ fiscalYear, period: 1 }, institution.firstMonth).first);
  return {
    words: ['Paid', from && `from ${formatDate(from)}`, to && `through ${formatDate(to)}`].filter(Boolean).join(' '),
    condition: and(
      when(from, (day) => sql`payments.date >= ${day}`),
      when(to, (day) => sql`payments.date <= ${day}`),
    ),
  };
}

const overSpan = (heading: Required<Pick<Report, 'name' | 'title' | 'description' | 'columns'>>, sections: Sections) =>
  defineReport({
    ...FOR_PAYABLES,
    ...heading,
    parameters: { ...WHEN, ...WHOSE },
    async query(db, given, lookups) {
      const { words, condition } = spanOf(lookups, given);
      const rows = rowsOf(db, heading.columns, sections, and(selected(given), condition));
      return { subtitle: subtitleOf(lookups, WHOSE, given, words), rows: withTotals(rows, heading.columns, 'vendor') };
    },
  });

export const interestOverThreshold = overSpan(
  {
    name: 'interest-over-threshold',
    title: 'Interest at or over the threshold',
    description: 'Interest that must be paid, with the invoice that earned it.',
    columns: columnsWith({ paidBy: 'Paid by', reason: 'Reason' }),
  },
  { 'On interest vouchers': sql`earned.outcome = 'voucher'`, 'Paid with the invoice': sql`earned.outcome = 'paid'` },
);

export const interestUnderThreshold = overSpan(
  {
    name: 'interest-under-threshold',
    title: 'Interest under the threshold',
    description: 'Interest that was only noted on the remittance advice, and that a vendor may bill.',
    columns: columnsWith({}),
  },
  { 'Under the threshold': IS_NOTED },
);

export const interestCumulative = overSpan(
  {
    name: 'interest-cumulative',
    title: 'Cumulative interest',
    description: 'All that late payments have earned: under the threshold, still owed, paid and refused.',
    columns: columnsWith({ section: 'Section', paidBy: 'Paid by', reason: 'Reason' }),
  },
  {
    'Under the threshold': IS_NOTED,
    'Owed, and not yet paid': sql`${IS_OWED} and not ${IS_PAID}`,
    Paid: sql`${IS_OWED} and ${IS_PAID}`,
    Refused: sql`earned.outcome = 'refused'`,
  },
);

const OVERDUE_COLUMNS = columnsWith({ why: 'Why it has not posted', paidBy: 'Interest voucher' });

const OVERDUE_SECTIONS = { 'Not written': sql`voucher.id is null`, 'Not posted': sql`voucher.status <> 'posted'` };

export const interestOverdue = defineReport({
  ...FOR_PAYABLES,
  name: 'interest-overdue',
  title: 'Overdue interest',
  description: `Interest vouchers that have not posted ${OVERDUE_AFTER_DAYS} days after the late payment, and why.`,
  parameters: { days: optional(integer('After days', 0, 3650, { hint: `${OVERDUE_AFTER_DAYS}.` })), ...WHOSE },
  columns: OVERDUE_COLUMNS,
  async query(db, given, lookups) {
    const before = addDays(lookups.today, -(given.days ?? OVERDUE_AFTER_DAYS));
    const condition = and(selected(given), sql`earned.outcome = 'voucher' and payments.date < ${before}`);
    return {
      subtitle: subtitleOf(lookups, WHOSE, given, `Paid before ${formatDate(before)}`),
      rows: withTotals(rowsOf(db, OVERDUE_COLUMNS, OVERDUE_SECTIONS, condition), OVERDUE_COLUMNS, 'vendor'),
    };
  },
});
