import { and, type SQL, sql } from 'drizzle-orm';
import type {
  OWED_FILTER,
  OWED_STATUSES,
  PAYMENT_FILTER,
  PaymentFlag,
} from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { settingsOf } from '../../../../domain/capabilities/payables/settings.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { members } from '../../../../domain/engine/tables/organization.ts';
import { type Database, query } from '../../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../../engine/paging.ts';
import { json, when } from '../../../engine/sql.ts';

const RECENT_DAYS = 30;

/** A vendor, or any of its locations. */
export const ofVendor = (column: SQL, vendor: string | null | undefined): SQL | undefined =>
  when(vendor, (code) => sql`${column} in (select code from vendors where code = ${code} or parent = ${code})`);

/** It went out, and has not come back. */
export const stands = (payment: SQL): SQL => sql`${payment}.status in ('issued', 'cleared')`;

/** For a query that joins a payment to its vendor: the vendor's name as it was issued, whatever it has become since. */
export const VENDOR_AS_ISSUED = sql`
  case when payments.payee ->> 'code' = payments.vendor then payments.payee ->> 'name' else vendors.name end`;

const paidBefore = (alike: SQL): SQL => sql`exists (
  select from payments as earlier
  where earlier.vendor = payments.vendor and earlier.id < payments.id and earlier.run_id is distinct from payments.run_id
    and ${stands(sql`earlier`)} and ${alike})`;

export const FLAG_TESTS: Readonly<Record<PaymentFlag, SQL>> = {
  // However long ago an account was changed, the first money to go to it is at risk.
  bank: sql`payments.method = 'ach' and not ${paidBefore(sql`earlier.method = 'ach' and earlier.payee -> 'ach' = payments.payee -> 'ach'`)}
    or exists (
      select from vendors as paid join vendor_details on vendor_details.vendor in (paid.code, paid.parent)
      where paid.code = payments.payee ->> 'code'
        and bank_changed_on between payments.date - ${RECENT_DAYS}::int and payments.date)`,
  changed: sql`exists (
    select from jsonb_to_recordset(payments.lines) as line ("documentId" uuid)
      join approved_payees on document_id = "documentId" where confirmed_by is not null)`,
  // A void recalls nothing from the bank, so the vendor may have had this money already.
  reissue: sql`exists (
    select from payments as earlier, jsonb_array_elements(payments.lines) as line
    where earlier.vendor = payments.vendor and earlier.id < payments.id and earlier.status in ('voided', 'returned', 'stale')
      and earlier.lines @> jsonb_build_array(jsonb_build_object('documentId', line -> 'documentId')))`,
  payee: sql`payments.payee ->> 'code' <> payments.vendor`,
  first: sql`payments.method <> 'prenote' and not ${paidBefore(sql`earlier.method <> 'prenote'`)}`,
  interest: sql`payments.interest <> '[]'`,
  priority: sql`payments.priority`,
};

const FLAGS = sql`array_remove(array[${sql.join(
  Object.entries(FLAG_TESTS).map(([flag, test]) => sql`case when ${test} then ${flag}::text end`),
  sql`, `,
)}], null)`;

/** It has nothing sealed in it. */
export interface ListedPayment
  extends Pick<
    Payment,
    'id' | 'runId' | 'bank' | 'method' | 'number' | 'reference' | 'vendor' | 'amount' | 'date' | 'status' | 'closedOn'
  > {
  readonly runNumber: number | null;
  readonly vendorName: string;
  readonly payeeName: string;
  readonly invoices: readonly string[];
  readonly flags: readonly PaymentFlag[];
  /** An outstanding check that is past its last good day. */
  readonly isStale: boolean;
}

export type PaymentSearch = Partial<Values<typeof PAYMENT_FILTER>> & {
  readonly id?: string;
  readonly runId?: string;
  readonly flag?: PaymentFlag | null;
};

function staleTest(lookups: Lookups): SQL {
  const days = Object.fromEntries(
    lookups.all(members).map(({ code }) => [code, settingsOf(lookups, code).staleAfterDays]),
  );
  return sql`(payments.method = 'check' and payments.status = 'issued'
    and payments.date + (${json(days)} ->> payments.member)::int < ${lookups.today}::date)`;
}

const PAYMENT_ORDERINGS = {
  date: [sql`payments.date`, sql`payments.id`],
  amount: [sql`payments.amount`, sql`payments.id`],
  number: [sql`payments.method`, sql`coalesce(payments.number, 0)`, sql`payments.id`],
  vendor: [sql`payments.vendor`, sql`payments.id`],
};

export function listPayments(db: Database, lookups: Lookups, search: PaymentSearch, request: PageRequest) {
  const isStale = staleTest(lookups);
  const wanted = and(
    when(search.id, (id) => sql`payments.id = ${id}`),
    when(search.runId, (id) => sql`payments.run_id = ${id}`),
    when(search.run, (number) => sql`payments.run_id = (select id from payment_runs where number = ${number})`),
    ofVendor(sql`payments.vendor`, search.vendor),
    when(search.bank, (bank) => sql`payments.bank = ${bank}`),
    when(search.method, (method) => sql`payments.method = ${method}`),
    when(search.status, (status) => sql`payments.status = ${status}`),
    when(
      search.number,
      (number) => sql`(payments.number::text = ltrim(${number}, '0') or lower(payments.reference) = lower(${number}))`,
    ),
    when(search.from, (from) => sql`payments.date >= ${from}`),
    when(search.to, (to) => sql`payments.date <= ${to}`),
    when(search.flag, (flag) => sql`(${FLAG_TESTS[flag]})`),
    search.stale ? isStale : undefined,
  );
  // The page is chosen first, so that flags are worked out only for its rows.
  return pageOf(request, PAYMENT_ORDERINGS, search.runId ? '-amount' : '-date', ({ position, after, order, limit }) =>
    query<ListedPayment & { position: string[] }>(
      db,
      sql`
        select ${position} as position, payments.id, run_id as "runId", runs.number as "runNumber", payments.bank,
          method, payments.number, reference, vendor, ${VENDOR_AS_ISSUED} as "vendorName", payee ->> 'name' as "payeeName",
          amount, date, payments.status, closed_on as "closedOn", ${FLAGS} as flags, ${isStale} as "isStale",
          array(select distinct line ->> 'invoiceNumber' from jsonb_array_elements(lines) as line order by 1) as invoices
        from (select * from payments where ${and(sql`true`, wanted, after)} order by ${order} limit ${limit}) as payments
          join vendors on vendors.code = vendor left join payment_runs as runs on runs.id = run_id
        order by ${order}`,
    ),
  );
}

/** The unpaid lines of one voucher or credit memo. */
export interface Owed {
  readonly documentId: string;
  readonly number: string;
  readonly vendor: string;
  readonly vendorName: string;
  readonly invoiceNumber: string;
  readonly amount: Amount;
  readonly dueOn: CalendarDate;
  readonly discount: Amount;
  readonly discountBy: CalendarDate | null;
  readonly interestFrom: CalendarDate | null;
  /** Its own, or else its vendor's. */
  readonly hold: string | null;
  readonly status: keyof typeof OWED_STATUSES;
  /** The bank that its funds pay from, if they name one. */
  readonly bank: string | null;
}

const OWED_ORDERINGS = {
  due: [sql`"dueOn"`, sql`"documentId"`],
  interest: [sql`coalesce("interestFrom", 'infinity')`, sql`"documentId"`],
  discount: [sql`coalesce("discountBy", 'infinity')`, sql`"documentId"`],
  amount: [sql`amount`, sql`"documentId"`],
  number: [sql`number`],
};

export function listOwed(
  db: Database,
  search: Partial<Values<typeof OWED_FILTER>> & { readonly documentId?: string },
  request: PageRequest,
) {
  const lines = and(
    sql`status in ('outstanding', 'voided', 'in-run')`,
    when(search.documentId, (id) => sql`document_id = ${id}`),
    ofVendor(sql`vendor`, search.vendor),
    when(search.member, (member) => sql`member = ${member}`),
    when(search.number, (number) => sql`upper(${number}) in (number, upper(invoice_number))`),
  );
  const vouchers = and(
    sql`true`,
    when(search.status, (status) => sql`status = ${status}`),
    when(search.dueBy, (day) => sql`"dueOn" <= ${day}`),
    search.held ? sql`owed.hold is not null` : undefined,
  );
  return pageOf(request, OWED_ORDERINGS, 'due', ({ position, after, order, limit }) =>
    query<Owed & { position: string[] }>(
      db,
      sql`
        select ${position} as position, owed.*, (select name from vendors where code = vendor) as "vendorName"
        from (
          select document_id as "documentId", number, vendor, invoice_number as "invoiceNumber", sum(amount) as amount,
            min(due_on) as "dueOn", sum(discount) as discount, min(discount_by) as "discountBy",
            coalesce(max(hold), (
              select 'Its vendor is on hold: ' || max(family.hold) from vendors as own
                join vendors as family on family.code in (own.code, own.parent)
              where own.code = vendor)) as hold,
            min(interest_from) filter (where interest is distinct from 'refused') as "interestFrom", min(bank) as bank,
            case when bool_or(status = 'in-run') then 'in-run' when bool_or(status = 'voided') then 'voided'
              else 'outstanding' end as status
          from payables where ${lines} group by 1, 2, 3, 4
        ) as owed
        where ${and(vouchers, after)} order by ${order} limit ${limit}`,
    ),
  );
}

/** The interest vouchers that a payment has led to, by the invoice's voucher. */
export const readInterestVouchers = (db: Database, paymentId: string) =>
  query<{ documentId: string; voucherId: string | null; voucherNumber: string | null; problem: string | null }>(
    db,
    sql`
      select document_id as "documentId", voucher_id as "voucherId", documents.number as "voucherNumber", problem
      from interest_charges left join documents on documents.id = voucher_id where payment_id = ${paymentId}`,
  );
