import type { FastifyInstance } from 'fastify';
import { findOrders } from '../../../../activities/capabilities/purchasing/inquire.ts';
import type { OrderSummary } from '../../../../db/capabilities/purchasing/inquiry.ts';
import { ORDER_FILTER } from '../../../../domain/capabilities/purchasing/filter.ts';
import { ORDER_KINDS, ORDER_STATUSES } from '../../../../domain/capabilities/purchasing/order.ts';
import { purchaseOrder, requisition } from '../../../../domain/capabilities/purchasing/order-documents.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { uncapitalize } from '../../../../domain/engine/words.ts';
import { type Column, sendList } from '../../../engine/pages/kit/lists.ts';
import type { Services } from '../../../engine/services.ts';
import { nextStepPages } from './next-steps.ts';
import { orderDetailPages } from './order-page.ts';
import { ORDER_TONES, ORDERS, orderPath } from './places.ts';
import { receivingPages } from './receiving.ts';

const downloaded = (name: string, label: string, value: (order: OrderSummary) => string | null) =>
  ({ name, label, type: 'text', only: 'download', cell: (order) => ({ value: value(order) }) }) as Column<OrderSummary>;

const COLUMNS: Column<OrderSummary>[] = [
  {
    name: 'order',
    label: 'Order',
    type: 'text',
    sort: 'vendor',
    only: 'page',
    cell: ({ number, vendorName, description }) => ({
      value: vendorName ?? description,
      note: vendorName && description,
      link: orderPath(number),
    }),
  },
  {
    name: 'number',
    label: 'Number',
    type: 'text',
    sort: 'number',
    cell: ({ number, kind }) => ({ value: number, note: ORDER_KINDS[kind] }),
  },
  downloaded('kind', 'Kind', ({ kind }) => ORDER_KINDS[kind]),
  downloaded('vendor', 'Vendor', ({ vendorName }) => vendorName),
  downloaded('description', 'Description', ({ description }) => description),
  downloaded('accounts', 'Accounts', ({ accounts }) => accounts.join(', ')),
  downloaded('reference', 'Reference', ({ reference }) => reference),
  {
    name: 'buyer',
    label: 'Buyer',
    type: 'text',
    sort: 'buyer',
    cell: ({ buyerName, reference }) => ({ value: buyerName, note: reference }),
  },
  {
    name: 'ordered',
    label: 'Approved',
    type: 'date',
    sort: 'ordered',
    cell: ({ orderedOn }) => ({ value: orderedOn }),
  },
  {
    name: 'status',
    label: 'Status',
    type: 'text',
    sort: 'status',
    cell: ({ status }) => ({ value: ORDER_STATUSES[status], tone: ORDER_TONES[status] }),
  },
  {
    name: 'open',
    label: 'Encumbered',
    type: 'amount',
    sort: 'open',
    cell: ({ open, number }) => ({ value: open, link: orderPath(number) }),
  },
  {
    name: 'total',
    label: 'Amount',
    type: 'amount',
    sort: 'total',
    cell: ({ total, number }) => ({ value: total, link: orderPath(number) }),
  },
];

const STARTING = [requisition, purchaseOrder].map(({ name, title }) => ({
  label: `New ${uncapitalize(title)}`,
  href: `/documents/new/${name}`,
}));

export function orderPages(app: FastifyInstance, services: Services): void {
  app.get(ORDERS, ({ actor }, reply) =>
    sendList(reply, {
      title: 'Orders',
      lead: 'Approved requisitions, purchase orders and contracts.',
      actions: can(actor, 'documents.prepare') ? STARTING : [],
      filter: ORDER_FILTER,
      mainFilters: 3,
      columns: COLUMNS,
      defaultSort: '-ordered',
      empty: {
        title: 'No orders yet',
        text: 'Each appears here with its last approval. Until then it is among the documents.',
      },
      fetch: (filter, request) => findOrders(services.context, actor, filter, request),
    }),
  );

  orderDetailPages(app, services);
  receivingPages(app, services);
  nextStepPages(app, services);
}
