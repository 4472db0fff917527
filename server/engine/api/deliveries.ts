import { z } from 'zod';
import { findRequests, REQUEST_FILTER, readRequest } from '../../../activities/engine/delivery/read-requests.ts';
import { findRuns, RUN_FILTER, readRun, reprint } from '../../../activities/engine/delivery/read-runs.ts';
import {
  addRequest,
  changeRequest,
  deleteRequest,
  pauseRequest,
  resumeRequest,
  VERSION_FIELD,
} from '../../../activities/engine/delivery/save-request.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { FORMATS, type Format, MOST_RECIPIENTS, REQUEST_FIELDS } from '../../../domain/engine/delivery/request.ts';
import { RUN_STATUSES } from '../../../domain/engine/delivery/run.ts';
import { TIMING_FIELDS } from '../../../domain/engine/delivery/timing.ts';
import { ANY_BYTES, sendFile } from '../downloads.ts';
import type { Services } from '../services.ts';
import { startReportRun } from '../start-report-run.ts';
import { downloadOf, NO_CONTENT, PDF } from './responses.ts';
import {
  type Api,
  described,
  writeHeadersSchema as headers,
  instantSchema,
  keyOf,
  listOf,
  listQueryOf,
  objectOf,
  pageSchemaOf,
  readListQuery,
} from './schemas.ts';

const tags = ['Report delivery'];
const REQUESTS = '/reports/-/requests';
const RUNS = '/reports/-/runs';
const params = z.object({ id: z.string() });

const format = z.enum(Object.keys(FORMATS) as Format[]);
const dateOrNull = z.string().meta({ format: 'date' }).nullable();

const entered = objectOf(REQUEST_FIELDS).extend({
  parameters: z.record(z.string(), z.unknown()).optional().describe('As the report’s own route takes them.'),
  formats: z.array(format).min(1),
  recipients: z.array(z.string()).min(1).max(MOST_RECIPIENTS).optional().describe('User names. You, unless given.'),
});

const orderSchema = z.object({
  id: z.string(),
  name: z.string(),
  owner: z.string(),
  report: z.string(),
  parameters: z.record(z.string(), z.string()),
  formats: listOf(format),
  recipients: listOf(z.string()),
});

const requestSchema = orderSchema
  .extend({
    version: z.int(),
    frequency: TIMING_FIELDS.frequency.schema,
    runOn: dateOrNull,
    weekday: z.string().nullable(),
    dayOfMonth: z.int().nullable(),
    startsOn: dateOrNull,
    endsOn: dateOrNull,
    isPaused: z.boolean(),
    timedAt: instantSchema.describe('When its timing was last set.'),
    ownerName: z.string().optional().describe('In a list.'),
    nextOn: dateOrNull.describe('The first date that has had no run yet.'),
  })
  .meta({ id: 'ReportRequest' });

const runSchema = orderSchema.extend({
  requestId: z.string(),
  dueOn: dateOrNull,
  closingId: z.string().nullable(),
  startedBy: z.string().nullable(),
  status: z.enum(Object.keys(RUN_STATUSES)),
  rows: z.int().describe('Read so far, in all its copies.'),
  problem: z.string().nullable().describe('Why it could not go on at all.'),
  startedAt: instantSchema,
  finishedAt: instantSchema.nullable(),
});

const fileSchema = z.object({ id: z.string(), format, name: z.string(), size: z.int(), sha256: z.string() });

const wholeRunSchema = runSchema
  .extend({
    deliveries: listOf(z.object({ user: z.string(), copyId: z.string().nullable(), problem: z.string().nullable() })),
    copies: listOf(
      z.object({ id: z.string(), subtitle: z.string(), rows: z.int(), files: listOf(fileSchema) }),
    ).describe('Those that you may open.'),
  })
  .meta({ id: 'ReportRun' });

const SWITCHES = [
  { path: 'pause', summary: 'Pause a request', turn: pauseRequest },
  { path: 'resume', summary: 'Resume a request, from today on', turn: resumeRequest },
];

function requestRoutes(app: Api, { context }: Services): void {
  const response = { 200: requestSchema };

  app.get(
    REQUESTS,
    {
      schema: {
        tags,
        summary: 'List saved requests for reports',
        querystring: listQueryOf(REQUEST_FILTER),
        response: { 200: pageSchemaOf(requestSchema) },
      },
    },
    ({ actor, query }) => findRequests(context, actor, ...readListQuery(REQUEST_FILTER, query)),
  );

  app.post(
    REQUESTS,
    {
      schema: { tags, summary: 'Save a request', headers, body: described(entered), response: { 201: requestSchema } },
    },
    async (request, reply) => {
      const id = await addRequest(context, request.actor, request.body, keyOf(request));
      return reply.code(201).send(await readRequest(context, request.actor, id));
    },
  );

  app.get(`${REQUESTS}/:id`, { schema: { tags, summary: 'A saved request', params, response } }, (request) =>
    readRequest(context, request.actor, request.params.id),
  );

  const body = described(entered.extend(objectOf(VERSION_FIELD).shape));
  app.put(
    `${REQUESTS}/:id`,
    { schema: { tags, summary: 'Replace a request', params, headers, body, response } },
    async (request) => {
      await changeRequest(context, request.actor, request.params.id, request.body, keyOf(request));
      return readRequest(context, request.actor, request.params.id);
    },
  );

  app.delete(
    `${REQUESTS}/:id`,
    { schema: { tags, summary: 'Delete a request. Its runs are kept', params, headers, response: NO_CONTENT } },
    async (request, reply) => {
      await deleteRequest(context, request.actor, request.params.id, keyOf(request));
      return reply.code(204).send();
    },
  );

  for (const { path, summary, turn } of SWITCHES)
    app.post(`${REQUESTS}/:id/${path}`, { schema: { tags, summary, params, headers, response } }, async (request) => {
      await turn(context, request.actor, request.params.id, keyOf(request));
      return readRequest(context, request.actor, request.params.id);
    });
}

function runRoutes(app: Api, services: Services): void {
  const { context } = services;

  async function present(actor: Actor, id: string) {
    const { run, deliveries, copies } = await readRun(context, actor, id);
    return wholeRunSchema.parse({ ...run, deliveries, copies });
  }

  app.post(
    `${REQUESTS}/:id/run`,
    { schema: { tags, summary: 'Start a run of a request now', params, headers, response: { 202: wholeRunSchema } } },
    async (request, reply) => {
      const id = await startReportRun(services, request.actor, request.params.id, keyOf(request));
      return reply.code(202).send(await present(request.actor, id));
    },
  );

  app.get(
    RUNS,
    {
      schema: {
        tags,
        summary: 'List runs of requests, the latest first',
        querystring: listQueryOf(RUN_FILTER),
        response: { 200: pageSchemaOf(runSchema.extend({ isNew: z.boolean().describe('You have yet to open it.') })) },
      },
    },
    ({ actor, query }) => findRuns(context, actor, ...readListQuery(RUN_FILTER, query)),
  );

  app.get(
    `${RUNS}/:id`,
    { schema: { tags, summary: 'A run, its progress and its files', params, response: { 200: wholeRunSchema } } },
    (request) => present(request.actor, request.params.id),
  );

  app.get(
    `${RUNS}/:id/files/:file`,
    {
      // A HEAD would be recorded as a download.
      exposeHeadRoute: false,
      schema: {
        tags,
        summary: 'Download a file as it was made',
        params: params.extend({ file: z.string() }),
        response: downloadOf(PDF, ANY_BYTES),
      },
    },
    async ({ actor, params: { id, file } }, reply) => sendFile(reply, await reprint(context, actor, id, file)),
  );
}

export function deliveryRoutes(app: Api, services: Services): void {
  requestRoutes(app, services);
  runRoutes(app, services);
}
