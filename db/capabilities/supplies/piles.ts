import { and, sql } from 'drizzle-orm';
import type { Pile } from '../../engine/home/piles.ts';
import { atWarehouses } from './transactions.ts';

export const RECORDS_IN_SUSPENSE: Pile = {
  permission: 'inventory.keep',
  rows: (_today, scope) =>
    sql`warehouse_records where ${and(sql`status = 'suspended'`, atWarehouses(scope, sql`warehouse`))}`,
};

export const STOCK_IN_TRANSIT: Pile = {
  permission: 'inventory.keep',
  rows(_today, scope) {
    const isTheirs = atWarehouses(scope, sql`coalesce(to_warehouse, warehouse)`);
    return sql`stock_transactions where ${and(sql`number in (select shipment from stock_in_transit)`, isTheirs)}`;
  },
};
