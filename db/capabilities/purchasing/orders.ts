import { eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import { type Order, openOf } from '../../../domain/capabilities/purchasing/order.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { extended } from '../../../domain/engine/documents/line-amounts.ts';
import { sum, toAmount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../../engine/connection.ts';
import { objectOf, upsertAll } from '../../engine/sql.ts';
import { orderReceipts, orders } from './schema/orders.ts';

const { total: _total, open: _open, accounts: _accounts, ...orderColumns } = getTableColumns(orders);

const ORDER = objectOf<Order>(orderColumns);

async function selectOrders(db: Database, clauses: SQL): Promise<Order[]> {
  return (await query<{ found: Order }>(db, sql`select ${ORDER} as found from orders ${clauses}`)).map(
    ({ found }) => found,
  );
}

export const findOrder = async (db: Database, number: string) =>
  (await selectOrders(db, sql`where number = ${number.toUpperCase()}`))[0];

export const lockOrder = async (tx: Database, id: string) =>
  (await selectOrders(tx, sql`where id = ${id} for no key update`))[0];

export const lockOrdersLeftBehind = (tx: Database, fiscalYear: number, limit: number) =>
  selectOrders(
    tx,
    sql`where status = 'open' and fiscal_year < ${fiscalYear} order by id limit ${limit} for no key update`,
  );

export async function saveOrder(tx: Database, order: Order): Promise<void> {
  const derived = {
    total: toAmount(sum(order.lines.map(extended))),
    open: toAmount(openOf(order)),
    accounts: unique(order.lines.map(({ account }) => account)),
  };
  await tx.execute(upsertAll(orders, 'id', [{ ...order, ...derived }]));
}

export type Receipt = typeof orderReceipts.$inferSelect;

export async function insertReceipt(tx: Database, receipt: Receipt): Promise<void> {
  await tx.insert(orderReceipts).values(receipt);
}

export const readReceipts = (db: Database, orderId: string): Promise<Receipt[]> =>
  db.select().from(orderReceipts).where(eq(orderReceipts.orderId, orderId)).orderBy(orderReceipts.id);
