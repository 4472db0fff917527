import { z } from 'zod';
import {
  downloadFeedFile,
  findFeedRuns,
  previewFeed,
  RUN_FILTER,
  readFeedRun,
} from '../../../../activities/capabilities/feeds/read-feeds.ts';
import { RUN_FIELDS, RUN_STATUSES } from '../../../../domain/capabilities/feeds/run.ts';
import { downloadOf } from '../../../engine/api/responses.ts';
import {
  type Api,
  amountSchema,
  eventSchema,
  inputOf,
  instantSchema,
  keyOf,
  listOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
} from '../../../engine/api/schemas.ts';
import { ANY_BYTES, sendFile } from '../../../engine/downloads.ts';
import type { Services } from '../../../engine/services.ts';
import { startFeedRun } from '../start-feed-run.ts';

const tags = ['Feeds'];
const RUNS = '/feeds/runs';
const params = z.object({ id: z.string() });

const held = listOf(
  z.object({
    entryNumber: z.int(),
    fund: z.string(),
    date: z.string(),
    description: z.string(),
    documentId: z.string().nullable(),
    documentNumber: z.string().nullable(),
    debits: amountSchema,
    causes: listOf(z.string()),
  }),
).describe('The first hundred entries that break the profile’s rules, and so wait.');

const listedSchema = z.object({
  id: z.string(),
  profile: z.string(),
  through: z.string(),
  status: z.enum(Object.keys(RUN_STATUSES)),
  startedBy: z.string().nullable().describe('Null for the Schedule.'),
  startedAt: instantSchema,
  finishedAt: instantSchema.nullable(),
  problem: z.string().nullable(),
  number: z.int().nullable().describe('Counts the profile’s files from 1.'),
  file: z.object({ name: z.string(), size: z.int(), sha256: z.string() }).nullable(),
  records: z.int().nullable(),
  lines: z.int().nullable(),
  debits: amountSchema.nullable(),
  credits: amountSchema.nullable(),
  heldCount: z.int().nullable(),
});

const runsSchema = pageSchemaOf(listedSchema);

const runSchema = listedSchema.extend({
  held,
  continuedBy: z.string().nullable().describe('If its file was full, the run that sends the rest.'),
  history: listOf(eventSchema),
});

const previewSchema = z.object({
  profile: z.string(),
  through: z.string(),
  name: z.string(),
  records: z.int(),
  lines: z.int(),
  debits: amountSchema,
  credits: amountSchema,
  isFull: z.boolean().describe('More is waiting than one file holds.'),
  heldCount: z.int(),
  held,
  fields: listOf(z.string()),
  first: listOf(listOf(z.string())).describe('The first 25 records, each in the order of the fields.'),
  text: z.string().describe('Those records and the control totals, as the file would have them.'),
});

export function feedRoutes(app: Api, services: Services): void {
  const { context } = services;

  app.get(
    '/feeds/preview',
    {
      schema: {
        tags,
        summary: 'What a run of a feed would send, and what it would hold back',
        querystring: inputOf(RUN_FIELDS),
        response: { 200: previewSchema },
      },
    },
    ({ actor, query }) => previewFeed(context, actor, query),
  );

  app.get(
    RUNS,
    {
      schema: {
        tags,
        summary: 'List feed runs, the latest first',
        querystring: listQueryOf(RUN_FILTER),
        response: { 200: runsSchema },
      },
    },
    async ({ actor, query }) =>
      runsSchema.parse(await findFeedRuns(context, actor, ...readListQuery(RUN_FILTER, query))),
  );

  app.post(
    RUNS,
    { schema: { tags, summary: 'Start a run of a feed', body: inputOf(RUN_FIELDS), response: { 202: runSchema } } },
    async (request, reply) => {
      const id = await startFeedRun(services, request.actor, request.body, keyOf(request));
      return reply.code(202).send(runSchema.parse(await readFeedRun(context, request.actor, id)));
    },
  );

  app.get(
    `${RUNS}/:id`,
    { schema: { tags, summary: 'Read a feed run', params, response: { 200: runSchema } } },
    async (request) => runSchema.parse(await readFeedRun(context, request.actor, request.params.id)),
  );

  app.get(
    `${RUNS}/:id/file`,
    // A HEAD would be recorded as a download.
    {
      exposeHeadRoute: false,
      schema: { tags, summary: 'Download a run’s file, as it was made', params, response: downloadOf(ANY_BYTES) },
    },
    async (request, reply) => sendFile(reply, await downloadFeedFile(context, request.actor, request.params.id)),
  );
}
