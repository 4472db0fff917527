import type { FastifyInstance } from 'fastify';
import { type OrderStory, readOrder } from '../../../../activities/capabilities/purchasing/inquire.ts';
import { printOrder } from '../../../../activities/capabilities/purchasing/print-order.ts';
import type { Context } from '../../../../activities/engine/context.ts';
import { totalsOf } from '../../../../domain/capabilities/purchasing/next-steps.ts';
import {
  ORDER_KINDS,
  ORDER_STATUSES,
  type Order,
  type OrderLine,
} from '../../../../domain/capabilities/purchasing/order.ts';
import { formatQuantity } from '../../../../domain/capabilities/purchasing/printed-order.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { extended } from '../../../../domain/engine/documents/line-amounts.ts';
import { relationInWords } from '../../../../domain/engine/history/relations.ts';
import { formatAmount, money, toAmount } from '../../../../domain/engine/money.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { sendFile } from '../../../engine/downloads.ts';
import { nameIn } from '../../../engine/pages/documents/route-view.ts';
import { detailsOf } from '../../../engine/pages/documents/summary.ts';
import { type Column, tableOf } from '../../../engine/pages/kit/lists.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { nextStepsOf } from './next-steps.ts';
import { type ByNumber, ORDER_TONES, ORDERS, ORDERS_TRAIL, orderPath } from './places.ts';

/** The figures that mean something for each kind. */
const FIGURES: Record<Order['kind'], Partial<Record<keyof ReturnType<typeof totalsOf>, string>>> = {
  requisition: { total: 'Requested', open: 'Still encumbered' },
  order: { total: 'Ordered', received: 'Received', billed: 'Billed', open: 'Still encumbered' },
  contract: { total: 'Committed', billed: 'Billed', open: 'Still encumbered' },
};

const figuresOf = ({ kind }: Order) => Object.entries(FIGURES[kind]) as [keyof ReturnType<typeof totalsOf>, string][];

function lineColumnsOf(order: Order): Column<OrderLine>[] {
  const counted = (quantity: string) => (money(quantity).isZero() ? null : formatQuantity(quantity));
  const notesOf = ({ quantity, price, unit, received }: OrderLine): Record<string, string | null> => ({
    total: counted(quantity) && `${formatQuantity(quantity, unit)} × ${formatAmount(price)}`,
    received: counted(received) && `${counted(received)} of ${counted(quantity)}`,
  });
  return [
    {
      name: 'item',
      label: 'Item',
      type: 'text',
      cell: (line) => ({
        value: line.description,
        note: `Line ${line.line} · ${line.account} · ${line.object}`,
        flag: extended(line).isZero() ? { text: 'Cancelled', tone: 'neutral' } : undefined,
      }),
    },
    ...figuresOf(order).map(
      ([name, label]): Column<OrderLine> => ({
        name: `line-${name}`,
        label,
        type: 'amount',
        cell: (line) => ({ value: totalsOf({ lines: [line] })[name], note: notesOf(line)[name] }),
      }),
    ),
  ];
}

function receiptsOf({ order, receipts, lookups }: OrderStory) {
  return receipts.toReversed().map(({ date, receivedBy, note, lines }) => ({
    date,
    note,
    by: nameIn(lookups, receivedBy),
    items: lines
      .filter(({ quantity }) => !money(quantity).isZero())
      .map(({ line, quantity }) => {
        const { description, unit } = order.lines.find((one) => one.line === line) as OrderLine;
        const isReturn = money(quantity).isNegative();
        return { description, isReturn, quantity: formatQuantity(toAmount(money(quantity).abs()), unit) };
      }),
  }));
}

/** Those before it, the order's own document, and those after it. */
function chainOf({ chain, document, lookups }: OrderStory) {
  const linked = (direction: string) =>
    chain
      .filter((link) => link.direction === direction)
      .map((link) => ({ ...link, words: relationInWords(lookups.vocabulary, link) }));
  const own = { id: document.id, number: document.number, words: 'Approved as', summary: document };
  return [...linked('earlier'), own, ...linked('later')];
}

function viewOf({ catalog }: Context, actor: Actor, story: OrderStory) {
  const { order, document, lookups } = story;
  const totals = totalsOf(order);
  const path = orderPath(order.number);
  const { kind: _kind, leavesOpen: _leavesOpen, ...shown } = document.body;
  return {
    title: `${ORDER_KINDS[order.kind]} ${order.number}`,
    trail: ORDERS_TRAIL,
    order,
    path,
    status: { label: ORDER_STATUSES[order.status], tone: ORDER_TONES[order.status] },
    party: document.party,
    tiles: figuresOf(order).map(([name, label]) => ({ label, value: totals[name] })),
    details: detailsOf(actor, lookups, documentTypeNamed(catalog, document.type).header, {
      ...shown,
      description: null,
    }),
    lines: tableOf(lineColumnsOf(order), order.lines),
    receipts: receiptsOf(story),
    mayReturn: story.mayAct && order.status === 'open' && totals.received !== '0.00',
    routing: story.routing,
    chain: chainOf(story),
    steps: nextStepsOf(story),
  };
}

export function orderDetailPages(app: FastifyInstance, { context }: Services): void {
  app.get<ByNumber>(`${ORDERS}/:number`, async ({ actor, params }, reply) =>
    render(
      reply,
      'capabilities/purchasing/order',
      viewOf(context, actor, await readOrder(context, actor, params.number)),
    ),
  );

  app.get<ByNumber>(`${ORDERS}/:number/pdf`, async ({ actor, params }, reply) =>
    sendFile(reply, await printOrder(context, actor, params.number)),
  );
}
