import { and, type SQL, sql } from 'drizzle-orm';
import { type Actor, can, type Scope, scopeOf } from '../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../domain/engine/access/roles.ts';
import { addDays, type CalendarDate } from '../../../domain/engine/calendar.ts';
import { DOCUMENT_TYPES } from '../../../domain/engine/documents/catalog.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { atWarehouses } from '../../capabilities/supplies/transactions.ts';
import { type Database, query } from '../connection.ts';
import { askedOf } from '../documents/visibility.ts';
import { IS_BLOCKING } from '../routing/requests.ts';
import { isAnyOf, withinScope } from '../sql.ts';

export const SOON_DAYS = 7;
export const GRANT_NOTICE_DAYS = 60;
const YEAR_END_NOTICE_DAYS = 30;
const MOST_SHOWN = 6;

interface Pile {
  readonly permission: Permission;
  /** What follows `from`, in a query that counts it. */
  rows(today: CalendarDate, scope: Scope): SQL;
}

const where = (...conditions: (SQL | undefined)[]): SQL => sql`where ${and(...conditions)}`;

/** The work that waits for each office. */
const PILES = {
  vouchersDue: {
    permission: 'payments.run',
    rows: (today) => sql`(
      select distinct document_id from payables
      where status in ('outstanding', 'voided') and due_on <= ${addDays(today, SOON_DAYS)}::date) as due`,
  },
  bankLines: { permission: 'payments.run', rows: () => sql`bank_lines where status = 'unmatched'` },
  batches: {
    permission: 'batches.enter',
    rows: (_today, scope) =>
      sql`batches ${where(sql`status in ('held', 'edited')`, withinScope(scope, sql`department`))}`,
  },
  holdFile: { permission: 'assets.manage', rows: () => sql`asset_purchases where status = 'waiting'` },
  warehouseSuspense: {
    permission: 'inventory.keep',
    rows: (_today, scope) =>
      sql`warehouse_records ${where(sql`status = 'suspended'`, atWarehouses(scope, sql`warehouse`))}`,
  },
  stockInTransit: {
    permission: 'inventory.keep',
    rows: (_today, scope) => sql`stock_transactions
      ${where(sql`number in (select shipment from stock_in_transit)`, atWarehouses(scope, sql`coalesce(to_warehouse, warehouse)`))}`,
  },
  fundingQueue: { permission: 'payroll.write', rows: () => sql`position_queue` },
  monthsToClose: {
    permission: 'books.close',
    rows: (today) => sql`periods, institution
      where status <> 'final' and period <= 12
        and make_date(fiscal_year - (first_month > 1)::int, first_month, 1) + make_interval(months => period) <= ${today}::date`,
  },
  grantsEnding: {
    permission: 'ledger.read',
    rows: (today, scope) => sql`grants
      where effective_to between ${today}::date and ${addDays(today, GRANT_NOTICE_DAYS)}::date
        and exists (select from accounts ${where(sql`grant_code = grants.code`, withinScope(scope, sql`department`))})`,
  },
} as const satisfies Record<string, Pile>;

export type PileName = keyof typeof PILES;

/** Only those that this person's roles are for. */
export async function countPiles(
  db: Database,
  actor: Actor,
  today: CalendarDate,
): Promise<Partial<Record<PileName, number>>> {
  const counts = Object.entries<Pile>(PILES)
    .filter(([, { permission }]) => can(actor, permission))
    .map(
      ([name, pile]) =>
        sql`(select count(*)::int from ${pile.rows(today, scopeOf(actor, pile.permission))}) as ${sql.identifier(name)}`,
    );
  return (await query<Record<PileName, number>>(db, sql`select ${sql.join(counts, sql`, `)}`))[0] ?? {};
}

export interface NearlyLate {
  readonly id: string;
  readonly number: string;
  readonly title: string;
  readonly party: string | null;
  readonly total: Amount;
  readonly cause: 'interest' | 'escalation' | 'year-end';
  readonly date: CalendarDate;
}

/** Routing documents that a person sent or is asked about, with the nearest day that each should be finished by. */
export function listNearlyLate(db: Database, actor: Actor, lookups: Lookups): Promise<NearlyLate[]> {
  const { today } = lookups;
  const yearEnd = addDays(lookups.startOfYear(lookups.fiscalYear + 1), -1);
  const ending = DOCUMENT_TYPES.filter(({ endsWithYear }) => endsWithYear).map(({ name }) => name);
  return query(
    db,
    sql`
      select id, number, title, party, total, cause, date from documents, lateral (
        select * from (values
          ('interest', interest_from, ${SOON_DAYS}::int),
          ('escalation', (
            select (min((step ->> 'escalateAt')::timestamptz) at time zone ${lookups.institution.timeZone})::date
            from jsonb_array_elements(route) as step where step ->> 'status' = 'open'), 1),
          ('year-end', case when ${isAnyOf(sql`type`, ending)} then ${yearEnd}::date end, ${YEAR_END_NOTICE_DAYS}::int)
        ) as deadline (cause, date, notice)
        where date <= ${today}::date + notice order by date limit 1
      ) as nearest
      where id in (
        select id from documents where preparer = ${actor.user} and status = 'routing'
        union select id from documents where ${askedOf(actor, IS_BLOCKING)})
      order by date, id limit ${MOST_SHOWN}`,
  );
}
