import { and, sql } from 'drizzle-orm';
import type { STOCK_FILTER } from '../../../domain/capabilities/supplies/filters.ts';
import { NEVER } from '../../../domain/capabilities/supplies/transaction.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Values } from '../../../domain/engine/fields.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { containsWords, when } from '../../engine/sql.ts';
import { holdings } from './balances.ts';
import { recordsIn } from './records.ts';
import { atWarehouses } from './transactions.ts';

export interface ListedStock extends Record<'item' | 'name' | 'unit' | 'owner' | 'warehouse' | 'condition', string> {
  readonly onHand: number;
  readonly setAside: number;
  readonly expired: number;
  /** To issue. */
  readonly available: number;
  readonly expiresOn: CalendarDate | null;
  readonly unitCost: Amount;
  readonly value: Amount;
}

export type StockFilter = Partial<Values<typeof STOCK_FILTER>>;

const KEY = [sql`item`, sql`warehouse`, sql`condition`, sql`owner`];
const SAME_SHELF = sql`(item, owner, condition, warehouse) = (held.item, held.owner, held.condition, held.warehouse)`;

export const listStock = (db: Database, today: CalendarDate, filter: StockFilter, request: PageRequest) =>
  pageOf(
    request,
    { name: [sql`stock_items.name`, ...KEY], value: [sql`value`, ...KEY], expiry: [sql`first_expiry`, ...KEY] },
    'name',
    ({ position, after, order, limit }) =>
      query<ListedStock & { position: string[] }>(
        db,
        sql`
          select item, stock_items.name, unit, owner, warehouse, condition, quantity::float8 as "onHand",
            claimed::float8 as "setAside", expired::float8, unit_cost as "unitCost", value,
            (issuable::int * greatest(0, least(quantity - claimed, quantity - expired - requisitioned)))::float8 as available,
            nullif(first_expiry, ${NEVER}::date)::text as "expiresOn", ${position} as position
          from (${holdings()}) as held
          join stock_items on stock_items.code = item
          join stock_conditions on stock_conditions.code = condition,
          lateral (
            select coalesce(sum(quantity), 0) as claimed, coalesce(sum(quantity) filter (where is_issue), 0) as requisitioned
            from stock_claims where ${SAME_SHELF}) as claims,
          lateral (
            select coalesce(sum(quantity), 0) as expired from stock_lots where ${SAME_SHELF} and expires_on < ${today}) as old
          where ${and(
            sql`true`,
            after,
            when(filter.q, (words) => containsWords(sql`stock_items.name || ' ' || item`, words)),
            when(filter.item, (code) => sql`item = ${code}`),
            when(filter.warehouse, (code) => sql`warehouse = ${code}`),
            when(filter.owner, (code) => sql`owner = ${code}`),
            when(filter.condition, (code) => sql`condition = ${code}`),
            when(filter.expiresBy, (day) => sql`first_expiry <= ${day}`),
          )}
          order by ${order} limit ${limit}`,
      ),
  );

/** What waits for a storekeeper. */
export async function countWaiting(db: Database, scope: Scope, user: string) {
  const [counts = { inTransit: 0, suspended: 0 }] = await query<{ inTransit: number; suspended: number }>(
    db,
    sql`
      select
        (select count(*)::int from stock_transactions where ${and(
          sql`number in (select shipment from stock_in_transit)`,
          atWarehouses(scope, sql`warehouse`, sql`to_warehouse`),
        )}) as "inTransit",
        (select count(*)::int from warehouse_records where ${and(sql`status = 'suspended'`, recordsIn(scope, user))}) as suspended`,
  );
  return counts;
}
