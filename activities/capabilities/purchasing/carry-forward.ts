import { lockOrdersLeftBehind, saveOrder } from '../../../db/capabilities/purchasing/orders.ts';
import type { Order } from '../../../domain/capabilities/purchasing/order.ts';
import { chargesOf, encumbranceEntry } from '../../../domain/capabilities/purchasing/order-work.ts';
import { carriedBudget, yearEndEntry, yearEndOf } from '../../../domain/engine/closing/year-end.ts';
import { periodProblems } from '../../../domain/engine/ledger/coding.ts';
import { type Charge, entryOf } from '../../../domain/engine/ledger/entry.ts';
import { negate } from '../../../domain/engine/money.ts';
import { type Context, inTransaction, lookupsOf } from '../../engine/context.ts';
import { post } from '../../engine/ledger/post.ts';
import { referencesOfOrder } from './read-order.ts';

const ORDERS_PER_TRANSACTION = 200;

/**
 * Moves a locked order's encumbrance into this year and, unless its fund lets it lapse, the budget that covered it.
 * It leaves its own year in the adjustment period, so the twelfth month still shows what the year ended with.
 */
export async function carriedForward(tx: Context, order: Order): Promise<Order> {
  const lookups = await lookupsOf(tx, referencesOfOrder(order));
  const { fiscalYear, today: date } = lookups;
  if (order.fiscalYear >= fiscalYear) return order;
  const description = `Carried forward: ${order.number}`;
  const partsOf = (charges: readonly Charge[]) => [
    carriedBudget(
      lookups,
      charges.filter(({ account }) => yearEndOf(lookups, account) !== 'lapse'),
    ),
    encumbranceEntry(lookups, order.kind, charges),
  ];
  const arriving = chargesOf(order.lines);
  const leaving = arriving.map((charge) => ({ ...charge, amount: negate(charge.amount) }));
  const entries = [
    ...partsOf(leaving).map((part) => yearEndEntry(lookups, order.fiscalYear, { ...part, description })),
    ...partsOf(arriving).map((part) => entryOf(lookups, { ...part, date, description })),
  ];
  await post(tx, lookups, entries, { key: `orders/${order.id}/${fiscalYear}`, isFact: true });
  return { ...order, fiscalYear };
}

export async function carryOrdersForward(context: Context): Promise<void> {
  const lookups = await lookupsOf(context);
  if (periodProblems(lookups, lookups.today, null).length > 0) return;
  for (let carried = ORDERS_PER_TRANSACTION; carried === ORDERS_PER_TRANSACTION; ) {
    carried = await inTransaction(context, async (tx) => {
      const orders = await lockOrdersLeftBehind(tx.db, lookups.fiscalYear, ORDERS_PER_TRANSACTION);
      for (const order of orders) await saveOrder(tx.db, await carriedForward(tx, order));
      return orders.length;
    });
  }
}
