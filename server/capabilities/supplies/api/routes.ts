import { z } from 'zod';
import { moveStock } from '../../../../activities/capabilities/supplies/move-stock.ts';
import {
  findComparisons,
  findRecords,
  findStock,
  findTransactions,
  readTransaction,
  readWarehouseRecord,
} from '../../../../activities/capabilities/supplies/read-stock.ts';
import {
  discardRecord,
  resubmitRecord,
  sendRecords,
} from '../../../../activities/capabilities/supplies/take-records.ts';
import {
  COMPARISON_FILTER,
  RECORD_FILTER,
  STOCK_FILTER,
  TRANSACTION_FILTER,
} from '../../../../domain/capabilities/supplies/filters.ts';
import { OPERATIONS } from '../../../../domain/capabilities/supplies/operations.ts';
import {
  CORRECTION_FIELDS,
  DISCARD_FIELDS,
  MAX_RECORDS,
  RECORD_FIELDS,
  RECORD_STATUSES,
} from '../../../../domain/capabilities/supplies/records.ts';
import { expiryOf, TRANSACTION_KINDS } from '../../../../domain/capabilities/supplies/transaction.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { hasLines } from '../../../../domain/engine/documents/document-type.ts';
import {
  type Api,
  amountSchema,
  described,
  eventSchema,
  writeHeadersSchema as headers,
  inputOf,
  instantSchema,
  keyOf,
  listOf,
  listQueryOf,
  objectOf,
  pageSchemaOf,
  presentEvent,
  problemSchema,
  readListQuery,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Supplies'];
const maybe = z.string().nullable();
const graded = { item: z.string(), condition: z.string() };
const kind = z.enum(Object.keys(TRANSACTION_KINDS));

const stockSchema = z.object({
  ...graded,
  name: z.string(),
  unit: z.string(),
  owner: z.string(),
  warehouse: z.string(),
  onHand: z.int(),
  setAside: z.int().describe('For documents that are routing.'),
  expired: z.int(),
  available: z.int().describe('To issue.'),
  expiresOn: maybe.describe('The first to expire.'),
  unitCost: amountSchema,
  value: amountSchema,
});

const listedSchema = z.object({
  number: z.string(),
  kind,
  date: z.string(),
  happenedOn: z.string(),
  owner: z.string(),
  warehouse: maybe,
  toWarehouse: maybe,
  account: maybe,
  unit: maybe,
  person: maybe,
  follows: maybe.describe('The transaction that it returns, receives or reverses.'),
  lines: listOf(z.object({ ...graded, quantity: z.int(), reason: z.string().optional(), amount: amountSchema })),
  fiscalYear: z.int(),
  period: z.int(),
  member: z.string(),
  fund: z.string(),
  total: amountSchema,
  reference: maybe,
  description: maybe,
  documentId: maybe,
  entryId: maybe,
  enteredBy: maybe,
  enteredAt: instantSchema,
});

const transactionSchema = listedSchema.extend({
  movements: listOf(
    z.object({
      ...graded,
      warehouse: z.string(),
      shipment: maybe.describe('Set on what is in transit.'),
      expiresOn: maybe,
      quantity: z.int(),
      value: amountSchema,
      average: z.string().describe('Afterwards, to six decimals.'),
    }),
  ),
  followers: listOf(z.object({ number: z.string(), kind, date: z.string() })).describe('Those that still stand.'),
});

const operationSchema = z.union(
  Object.entries(OPERATIONS).map(([name, operation]) =>
    objectOf(operation.header)
      .extend({
        operation: z.literal(name),
        ...(hasLines(operation) && { lines: z.array(objectOf(operation.line)).min(1) }),
      })
      .describe(`${operation.title}. ${operation.description}`),
  ),
);

const sentSchema = z.record(z.string(), z.string());

const recordSchema = z.object({
  id: z.string(),
  status: z.enum(Object.keys(RECORD_STATUSES)),
  type: maybe,
  warehouse: maybe,
  date: z.string(),
  sent: sentSchema,
  fields: sentSchema.describe('With any corrections.'),
  transaction: maybe,
  documentId: maybe.describe('Of an adjustment that was above the limit.'),
  problems: listOf(problemSchema),
  comment: maybe,
  revision: z.int(),
  sentBy: z.string(),
  sentAt: instantSchema,
});

const takenSchema = z.object({ records: listOf(recordSchema.extend({ isRepeat: z.boolean() })) });

const comparisonSchema = z.object({
  id: z.string(),
  date: z.string(),
  warehouse: z.string(),
  item: maybe.describe('Null for the count of a day’s records.'),
  condition: maybe,
  owner: maybe,
  theirs: z.int(),
  ours: z.int(),
  suspended: z.int().describe('Records in suspense that might explain a difference.'),
});

const LISTS = [
  ['stock', 'List what is on the shelves', STOCK_FILTER, stockSchema, findStock],
  ['transactions', 'List stock transactions, the latest first', TRANSACTION_FILTER, listedSchema, findTransactions],
  ['records', 'List what warehouse systems have sent', RECORD_FILTER, recordSchema, findRecords],
  ['comparisons', 'List warehouses’ daily figures beside ours', COMPARISON_FILTER, comparisonSchema, findComparisons],
] as const;

const RECORD_CHANGES = [
  ['resubmission', 'Try a record again, with any corrections', CORRECTION_FIELDS, resubmitRecord],
  ['discard', 'Discard a record that is in suspense', DISCARD_FIELDS, discardRecord],
] as const;

export function inventoryRoutes(app: Api, { context }: Services): void {
  async function present(actor: Actor, number: string) {
    const found = await readTransaction(context, actor, number);
    const movements = found.movements.map((one) => ({ ...one, expiresOn: expiryOf(one) }));
    return transactionSchema.parse({ ...found, movements });
  }

  for (const [path, summary, filter, item, find] of LISTS) {
    const page = pageSchemaOf(item);
    const schema = { tags, summary, querystring: listQueryOf(filter), response: { 200: page } };
    app.get(`/inventory/${path}`, { schema }, async ({ actor, query }) => {
      const [values, request] = readListQuery(filter, query);
      return page.parse(await find(context, actor, values as never, request));
    });
  }

  app.post(
    '/inventory/transactions',
    {
      schema: {
        tags,
        headers,
        summary: 'Receive, issue, transfer, return, adjust or reverse stock',
        body: described(operationSchema),
        response: { 201: transactionSchema },
      },
    },
    async (request, reply) => {
      const number = await moveStock(context, request.actor, request.body, keyOf(request));
      return reply.code(201).send(await present(request.actor, number));
    },
  );

  app.get(
    '/inventory/transactions/:number',
    {
      schema: {
        tags,
        summary: 'Read a stock transaction, with its movements',
        params: z.object({ number: z.string() }),
        response: { 200: transactionSchema },
      },
    },
    ({ actor, params }) => present(actor, params.number),
  );

  app.post(
    '/inventory/records',
    {
      schema: {
        tags,
        headers,
        summary: 'Send warehouse records. Each is taken once, and a bad one waits in suspense',
        body: described(z.object({ records: z.array(objectOf(RECORD_FIELDS)).min(1).max(MAX_RECORDS) })),
        response: { 200: takenSchema },
      },
    },
    async (request) =>
      takenSchema.parse({ records: await sendRecords(context, request.actor, request.body, keyOf(request)) }),
  );

  const params = z.object({ id: z.string() });

  app.get(
    '/inventory/records/:id',
    {
      schema: {
        tags,
        params,
        summary: 'Read a warehouse record, with its history',
        response: { 200: recordSchema.extend({ history: listOf(eventSchema) }) },
      },
    },
    async ({ actor, params: { id } }) => {
      const found = await readWarehouseRecord(context, actor, id);
      return { ...recordSchema.parse(found), history: found.history.map(presentEvent) };
    },
  );

  for (const [path, summary, fields, change] of RECORD_CHANGES) {
    const schema = { tags, headers, summary, params, body: inputOf(fields), response: { 200: recordSchema } };
    app.post(`/inventory/records/:id/${path}`, { schema }, async (request) =>
      recordSchema.parse(await change(context, request.actor, request.params.id, request.body, keyOf(request))),
    );
  }
}
