import { z } from 'zod';
import { findOrders, type OrderStory, readOrder } from '../../../../activities/capabilities/purchasing/inquire.ts';
import { printOrder } from '../../../../activities/capabilities/purchasing/print-order.ts';
import { receiveOrder } from '../../../../activities/capabilities/purchasing/receive.ts';
import { ORDER_FILTER } from '../../../../domain/capabilities/purchasing/filter.ts';
import { totalsOf } from '../../../../domain/capabilities/purchasing/next-steps.ts';
import { ORDER_KINDS, ORDER_STATUSES } from '../../../../domain/capabilities/purchasing/order.ts';
import { RECEIPT_FIELDS, RECEIPT_LINE_FIELDS } from '../../../../domain/capabilities/purchasing/receipt.ts';
import { MAX_LINES } from '../../../../domain/engine/documents/document-type.ts';
import { extended } from '../../../../domain/engine/documents/line-amounts.ts';
import { toAmount } from '../../../../domain/engine/money.ts';
import { linkSchema } from '../../../engine/api/document-schemas.ts';
import { downloadOf, PDF } from '../../../engine/api/responses.ts';
import {
  type Api,
  amountSchema,
  described,
  instantSchema,
  keyOf,
  listOf,
  listQueryOf,
  objectOf,
  pageSchemaOf,
  readListQuery,
} from '../../../engine/api/schemas.ts';
import { sendFile } from '../../../engine/downloads.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Orders'];
const params = z.object({ number: z.string() });

const summary = {
  id: z.string().describe('The id of the document that made it.'),
  number: z.string(),
  kind: z.enum(Object.keys(ORDER_KINDS)),
  status: z.enum(Object.keys(ORDER_STATUSES)),
  description: z.string(),
  vendor: z.string().nullable(),
  buyer: z.string().nullable(),
  reference: z.string().nullable(),
  orderedOn: z.string(),
  fiscalYear: z.int().describe('The year that carries its encumbrance.'),
  changes: z.int().describe('How many change orders it has had.'),
  total: amountSchema,
  open: amountSchema.describe('What is still encumbered.'),
};

const receiptSchema = z
  .object({
    id: z.string(),
    date: z.string(),
    receivedBy: z.string(),
    recordedAt: instantSchema,
    note: z.string().nullable(),
    lines: listOf(z.object({ line: z.int(), quantity: z.string() })),
  })
  .meta({ id: 'Receipt' });

const lineSchema = z.object({
  line: z.int(),
  description: z.string(),
  account: z.string(),
  object: z.string(),
  quantity: z.string(),
  unit: z.string().nullable(),
  price: amountSchema,
  amount: amountSchema,
  received: z.string().describe('A quantity.'),
  billedQuantity: z.string(),
  billed: amountSchema,
  open: amountSchema,
});

const orderSchema = z
  .object({
    ...summary,
    billed: amountSchema,
    lines: listOf(lineSchema),
    receipts: listOf(receiptSchema),
    routing: listOf(z.object({ id: z.string(), number: z.string() })).describe('Not yet counted in its lines.'),
    links: listOf(linkSchema),
  })
  .meta({ id: 'Order' });

const orderPageSchema = pageSchemaOf(z.object(summary).meta({ id: 'OrderSummary' }));

const present = ({ order, receipts, routing, chain }: OrderStory) =>
  orderSchema.parse({
    ...order,
    ...totalsOf(order),
    receipts,
    routing,
    links: chain,
    lines: order.lines.map((line) => ({ ...line, amount: toAmount(extended(line)) })),
  });

export function orderRoutes(app: Api, services: Services): void {
  const { context } = services;

  app.get(
    '/orders',
    {
      schema: {
        tags,
        summary: 'List the requisitions, orders and contracts that you may see',
        querystring: listQueryOf(ORDER_FILTER),
        response: { 200: orderPageSchema },
      },
    },
    async ({ actor, query }) =>
      orderPageSchema.parse(await findOrders(context, actor, ...readListQuery(ORDER_FILTER, query))),
  );

  app.get(
    '/orders/:number',
    { schema: { tags, params, summary: 'Read an order as it now stands', response: { 200: orderSchema } } },
    async ({ actor, params: { number } }) => present(await readOrder(context, actor, number)),
  );

  app.get(
    '/orders/:number/pdf',
    { schema: { tags, params, summary: 'Print an order as it now stands', response: downloadOf(PDF) } },
    async ({ actor, params: { number } }, reply) => sendFile(reply, await printOrder(context, actor, number)),
  );

  app.get(
    '/orders/:number/receipts',
    { schema: { tags, params, summary: 'List an order’s receipts', response: { 200: pageSchemaOf(receiptSchema) } } },
    async ({ actor, params: { number } }) => ({
      items: [...present(await readOrder(context, actor, number)).receipts],
      next: null,
    }),
  );

  app.post(
    '/orders/:number/receipts',
    {
      schema: {
        tags,
        params,
        summary: 'Record what has arrived, or gone back',
        body: described(
          objectOf(RECEIPT_FIELDS).extend({ lines: z.array(objectOf(RECEIPT_LINE_FIELDS)).min(1).max(MAX_LINES) }),
        ),
        response: { 200: orderSchema },
      },
    },
    async (request) => {
      const { actor, params: given, body } = request;
      await receiveOrder(context, actor, given.number, body, keyOf(request));
      return present(await readOrder(context, actor, given.number));
    },
  );
}
