import { printedOrderOf } from '../../../domain/capabilities/purchasing/printed-order.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { writeOrder } from '../../../formats/capabilities/purchasing/order-pdf.ts';
import type { Context } from '../../engine/context.ts';
import { readOrder } from './inquire.ts';

export async function printOrder(context: Context, actor: Actor, number: string) {
  const { order, document, lookups } = await readOrder(context, actor, number);
  return {
    name: `${order.number}${order.changes > 0 ? `-change-${order.changes}` : ''}.pdf`,
    content: await writeOrder(printedOrderOf(order, document, lookups)),
  };
}
