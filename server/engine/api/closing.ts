import { z } from 'zod';
import { findClosings, readChecklist, readClosing, readYear } from '../../../activities/engine/closing/read-closing.ts';
import { startClosing } from '../../../activities/engine/closing/run-closing.ts';
import {
  CHECKLIST_FIELDS,
  CLOSING_FIELDS,
  CLOSING_STATUSES,
  type Closing,
  progressOf,
  YEAR_FIELDS,
} from '../../../domain/engine/closing/closing.ts';
import type { Vocabulary } from '../../../domain/engine/vocabulary.ts';
import type { Services } from '../services.ts';
import {
  type Api,
  amountSchema,
  inputOf,
  instantSchema,
  keyOf,
  listOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
  writeHeadersSchema,
} from './schemas.ts';

const tags = ['Closing'];
const RUNS = '/closing/runs';

const target = { fiscalYear: z.int(), period: z.int() };

const yearSchema = z.object({
  fiscalYear: z.int(),
  years: listOf(z.int()).describe('Every fiscal year that has periods.'),
  next: z.int().nullable().describe('Its earliest period that is not closed for good.'),
  periods: listOf(
    z.object({
      code: z.string(),
      name: z.string(),
      period: z.int(),
      status: z.string(),
      first: z.string(),
      last: z.string(),
      kept: z
        .object({
          debits: amountSchema,
          digest: z.string(),
          closingId: z.string(),
          closedBy: z.string(),
          closedAt: instantSchema,
        })
        .nullable()
        .describe('What it came to when it was closed for good.'),
    }),
  ),
});

const checklistSchema = z.object({
  ...target,
  mayClose: z.boolean(),
  items: listOf(
    z.object({
      name: z.string(),
      claim: z.string(),
      fault: z.string().nullable().describe('Null if the claim is met.'),
      blocks: z.boolean().describe('Whether a fault stops the close.'),
      inTheWay: listOf(z.string()).describe('The first few documents, batches, suspense items or years.'),
    }),
  ),
});

const runSchema = z
  .object({
    id: z.string(),
    ...target,
    isDryRun: z.boolean(),
    status: z.enum(Object.keys(CLOSING_STATUSES)),
    problem: z.string().nullable().describe('Why it stopped.'),
    steps: listOf(
      z.object({
        step: z.string(),
        title: z.string(),
        state: z.enum([...Object.keys(CLOSING_STATUSES), 'waiting']),
        results: listOf(z.string()),
      }),
    ),
    startedBy: z.string(),
    startedAt: instantSchema,
    finishedAt: instantSchema.nullable(),
  })
  .meta({ id: 'ClosingRun' });

const presentRun = (vocabulary: Vocabulary, run: Closing) =>
  runSchema.parse({ ...run, steps: progressOf(vocabulary, run) });

export function closingRoutes(app: Api, services: Services): void {
  const { context, dispatcher } = services;

  app.get(
    '/closing/periods',
    {
      schema: {
        tags,
        summary: 'A year’s periods and their kept totals. By default, the earliest year that is not closed',
        querystring: inputOf(YEAR_FIELDS),
        response: { 200: yearSchema },
      },
    },
    async ({ actor, query }) => yearSchema.parse(await readYear(context, actor, query)),
  );

  app.get(
    '/closing/checklist',
    {
      schema: {
        tags,
        summary: 'What is in the way of a close. By default, of the next period to close',
        querystring: inputOf(CHECKLIST_FIELDS),
        response: { 200: checklistSchema },
      },
    },
    ({ actor, query }) => readChecklist(context, actor, query),
  );

  app.post(
    RUNS,
    {
      schema: {
        tags,
        summary: 'Start a dry run, or a close, which cannot be undone. Read it until it has finished',
        headers: writeHeadersSchema,
        body: inputOf(CLOSING_FIELDS),
        response: { 202: runSchema },
      },
    },
    async (request, reply) => {
      const id = await startClosing(context, request.actor, request.body, keyOf(request));
      await dispatcher.startClosing(id);
      const run = presentRun(context.catalog, await readClosing(context, request.actor, id));
      return reply.code(202).header('location', `${app.prefix}${RUNS}/${id}`).send(run);
    },
  );

  app.get(
    RUNS,
    {
      schema: {
        tags,
        summary: 'List closes and dry runs, the latest first',
        querystring: listQueryOf(YEAR_FIELDS),
        response: { 200: pageSchemaOf(runSchema) },
      },
    },
    async ({ actor, query }) => {
      const [{ fiscalYear }, request] = readListQuery(YEAR_FIELDS, query);
      const { items, next } = await findClosings(context, actor, fiscalYear, request);
      return { items: items.map((run) => presentRun(context.catalog, run)), next };
    },
  );

  app.get(
    `${RUNS}/:id`,
    {
      schema: {
        tags,
        summary: 'A close, with what each step did',
        params: z.object({ id: z.string() }),
        response: { 200: runSchema },
      },
    },
    async ({ actor, params }) => presentRun(context.catalog, await readClosing(context, actor, params.id)),
  );
}
