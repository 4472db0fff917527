import type { FastifyInstance } from 'fastify';
import { type OrderStory, readOrder } from '../../../../activities/capabilities/purchasing/inquire.ts';
import { changeOrder } from '../../../../domain/capabilities/purchasing/change-order.ts';
import {
  closingChangeOf,
  orderFrom,
  stillToCome,
  voucherFor,
} from '../../../../domain/capabilities/purchasing/next-steps.ts';
import type { Order } from '../../../../domain/capabilities/purchasing/order.ts';
import { purchaseOrder } from '../../../../domain/capabilities/purchasing/order-documents.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Body } from '../../../../domain/engine/documents/document-type.ts';
import { notFound } from '../../../../domain/engine/problem.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { layoutOf } from '../../../engine/pages/documents/form.ts';
import type { Services } from '../../../engine/services.ts';
import { ORDERS, orderPath } from './places.ts';

interface Step {
  readonly name: string;
  readonly label: string;
  readonly text: string;
  /** By name, since vouchers belong to payables, which rests on purchasing. */
  readonly type: string;
  /** Nothing else may be routing against the order beside it. */
  readonly alone: boolean;
  isDue(order: Order): boolean;
  bodyOf(story: OrderStory): Body;
}

const STEPS: readonly Step[] = [
  {
    name: 'order',
    label: 'Order it',
    type: purchaseOrder.name,
    alone: true,
    text: 'A purchase order or a contract takes over this money.',
    isDue: ({ kind, status }) => kind === 'requisition' && status === 'open',
    bodyOf: ({ order, document }) => orderFrom(order, document.body),
  },
  {
    name: 'voucher',
    label: 'Pay an invoice',
    type: 'voucher',
    alone: false,
    text: 'A voucher, filled in with what is still to be billed.',
    isDue: (order) => order.kind !== 'requisition' && voucherFor(order).lines.length > 0,
    bodyOf: ({ order }) => voucherFor(order),
  },
  {
    name: 'change',
    label: 'Change it',
    type: changeOrder.name,
    alone: true,
    text: 'Raise, lower, add or cancel lines.',
    isDue: () => true,
    bodyOf: ({ order }) => ({ order: order.number, lines: [] }),
  },
  {
    name: 'close',
    label: 'Close the rest',
    type: changeOrder.name,
    alone: true,
    text: 'A change order that releases what is no longer needed.',
    isDue: (order) => closingChangeOf(order).lines.length > 0,
    bodyOf: ({ order }) => closingChangeOf(order),
  },
];

const awaitsGoods = ({ kind, status, lines }: Order): boolean =>
  kind === 'order' && status === 'open' && lines.some((line) => stillToCome(line).greaterThan(0));

/** What the reader could do now, the likeliest first. */
export function nextStepsOf({ order, mayAct }: OrderStory) {
  if (!mayAct) return [];
  const path = orderPath(order.number);
  const receiving = awaitsGoods(order)
    ? [{ label: 'Receive', text: 'Record what has arrived.', href: `${path}/receive` }]
    : [];
  const documents = STEPS.filter(
    ({ alone, isDue }) => !order.claims.some((claim) => alone || claim.alone) && isDue(order),
  ).map(({ name, label, text }) => ({ label, text, href: `${path}/next/${name}` }));
  return [...receiving, ...documents];
}

/** The form is filled in here, and not from its address, which could not hold a long order. */
export function nextStepPages(app: FastifyInstance, { context }: Services): void {
  app.get<{ Params: { number: string; step: string } }>(
    `${ORDERS}/:number/next/:step`,
    async ({ actor, params }, reply) => {
      requirePermission(actor, 'documents.prepare', 'prepare documents');
      const step = STEPS.find(({ name }) => name === params.step);
      if (!step) throw notFound('page at this address');
      const body = step.bodyOf(await readOrder(context, actor, params.number));
      const type = documentTypeNamed(context.catalog, step.type);
      return layoutOf(reply, type).show(reply, { type, body }, [], null);
    },
  );
}
