import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { BATCH_ACTIONS } from '../../../../activities/capabilities/batches/batch-actions.ts';
import { correctBatch } from '../../../../activities/capabilities/batches/correct-batch.ts';
import {
  findBatches,
  findBatchLines,
  readBatch,
  readBatchHistory,
} from '../../../../activities/capabilities/batches/read-batches.ts';
import { receiveBatch } from '../../../../activities/capabilities/batches/receive-batch.ts';
import { REVISION_FIELDS } from '../../../../domain/capabilities/batches/corrections.ts';
import {
  BATCH_FILTER,
  LINE_FILTER,
  type ListedBatch,
  waitsOf,
} from '../../../../domain/capabilities/batches/inquiry.ts';
import { requireValues } from '../../../../domain/engine/fields.ts';
import {
  type Api,
  eventSchema,
  inputOf,
  keyOf,
  listOf,
  listQueryOf,
  pageSchemaOf,
  presentEvent,
  readListQuery,
  writeHeadersSchema,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';
import { wakeRelease } from '../wake-release.ts';
import {
  batchLineSchema,
  batchSchema,
  batchSummarySchema,
  correctionsSchema,
  newBatchSchema,
  partSchema,
  receivedSchema,
} from './schemas.ts';

const tags = ['Batches'];
const params = z.object({ id: z.string() });
const headers = writeHeadersSchema;
const linesSchema = pageSchemaOf(batchLineSchema);
const response = { 200: batchSchema };

const SUMMARIES: Readonly<Record<keyof typeof BATCH_ACTIONS, string>> = {
  hold: 'Put a batch on hold',
  edit: 'Edit a batch: find the lines that go to suspense, and send nothing on',
  release: 'Edit a batch, and send its sound lines for approval',
  delete: 'Give up whatever of a batch has not posted. It needs a reason',
};

const withWaits = <One extends ListedBatch>(batch: One) => ({ ...batch, waits: waitsOf(batch) });

export function batchRoutes(app: Api, { context, dispatcher }: Services): void {
  const present = async ({ actor }: FastifyRequest, id: string) =>
    batchSchema.parse(withWaits(await readBatch(context, actor, id)));

  app.get(
    '/batches',
    {
      schema: {
        tags,
        summary: 'List batches, the latest first, with why each waits',
        querystring: listQueryOf(BATCH_FILTER),
        response: { 200: pageSchemaOf(batchSummarySchema) },
      },
    },
    async ({ actor, query }) => {
      const { items, next } = await findBatches(context, actor, ...readListQuery(BATCH_FILTER, query));
      return { items: items.map((batch) => batchSummarySchema.parse(withWaits(batch))), next };
    },
  );

  app.post(
    '/batches',
    {
      schema: {
        tags,
        summary: 'Send a batch, to be held, edited or released',
        headers,
        body: newBatchSchema,
        response: { 201: receivedSchema },
      },
    },
    async (request, reply) => {
      const { id, refusal } = await receiveBatch(context, request.actor, request.body, keyOf(request));
      const batch = await present(request, id);
      await wakeRelease(dispatcher, batch);
      return reply
        .code(201)
        .header('location', `${app.prefix}/batches/${id}`)
        .send({ ...batch, refusal });
    },
  );

  app.get(
    '/batches/:id',
    { schema: { tags, summary: 'A batch, with its totals, causes of suspense and releases', params, response } },
    (request) => present(request, request.params.id),
  );

  app.patch(
    '/batches/:id',
    {
      schema: {
        tags,
        summary: 'Correct a batch, which puts it on hold',
        params,
        headers,
        body: correctionsSchema,
        response,
      },
    },
    async (request) => {
      const { id } = request.params;
      const { revision, ...corrections } = request.body;
      await correctBatch(context, request.actor, { id, revision, key: keyOf(request) }, corrections);
      return present(request, id);
    },
  );

  app.get(
    '/batches/:id/lines',
    {
      schema: {
        tags,
        summary: 'List a batch’s lines, in order',
        params,
        querystring: listQueryOf(LINE_FILTER),
        response: { 200: linesSchema },
      },
    },
    async ({ actor, query, params: { id } }) =>
      linesSchema.parse(await findBatchLines(context, actor, id, ...readListQuery(LINE_FILTER, query))),
  );

  app.post(
    '/batches/:id/lines',
    {
      schema: {
        tags,
        summary: 'Add a part of a batch that is too long for one request',
        params,
        headers,
        body: partSchema,
        response,
      },
    },
    async (request) => {
      const { id } = request.params;
      const { lines = null, ...rest } = request.body;
      const seen = { id, ...requireValues(REVISION_FIELDS, rest), key: keyOf(request) };
      await correctBatch(context, request.actor, seen, { add: lines });
      return present(request, id);
    },
  );

  app.get(
    '/batches/:id/history',
    { schema: { tags, summary: 'A batch’s history, oldest first', params, response: { 200: listOf(eventSchema) } } },
    async ({ actor, params: { id } }) => (await readBatchHistory(context, actor, id)).map(presentEvent),
  );

  for (const [action, { fields, take }] of Object.entries(BATCH_ACTIONS)) {
    const summary = SUMMARIES[action as keyof typeof BATCH_ACTIONS];
    app.post(
      `/batches/:id/${action}`,
      { schema: { tags, summary, params, headers, body: inputOf(fields), response } },
      async (request) => {
        const { id } = request.params;
        await wakeRelease(dispatcher, await take(context, request.actor, id, request.body, keyOf(request)));
        return present(request, id);
      },
    );
  }
}
