import { z } from 'zod';
import {
  cancelCount,
  certifyCount,
  correctPlaces,
  openCount,
  scanTag,
  undoScan,
} from '../../../../activities/capabilities/assets/counts.ts';
import { printLabels } from '../../../../activities/capabilities/assets/labels.ts';
import {
  findCountLines,
  findCounts,
  findStandings,
  historyOfCount,
  readCount,
} from '../../../../activities/capabilities/assets/read-counts.ts';
import { CONDITIONS } from '../../../../domain/capabilities/assets/asset.ts';
import {
  CANCELLATION_FIELDS,
  CERTIFICATION_FIELDS,
  CORRECTION_FIELDS,
  COUNT_FILTER,
  COUNT_LINE_FILTER,
  COUNT_STATUSES,
  FINDINGS,
  OPENING_FIELDS,
  RESULTS,
  SCAN_ANSWERS,
  SCAN_FIELDS,
  STANDING_FILTER,
} from '../../../../domain/capabilities/assets/counts.ts';
import { LABEL_FIELDS, MAX_LABELS } from '../../../../domain/capabilities/assets/labels.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { downloadOf, PDF } from '../../../engine/api/responses.ts';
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
  presentEvent,
  readListQuery,
  writeHeadersSchema,
} from '../../../engine/api/schemas.ts';
import { sendFile } from '../../../engine/downloads.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Asset custody'];
const COUNTS = '/assets/-/counts';
const params = z.object({ id: z.string() });
const writing = { tags, params, headers: writeHeadersSchema };
const maybe = z.string().nullable();
const oneOf = (choices: object) => z.enum(Object.keys(choices));

const tallySchema = z.object({
  expected: z.int().describe('The department’s active assets: those found, misplaced and missing.'),
  found: z.int(),
  misplaced: z.int(),
  missing: z.int(),
  unexpected: z.int(),
  missingCost: amountSchema,
  version: z.string().describe('Changes whenever a finding does.'),
});

const listedSchema = z.object({
  id: z.string(),
  department: z.string(),
  status: oneOf(COUNT_STATUSES),
  openedBy: z.string(),
  openedAt: instantSchema,
  counters: listOf(z.string()).describe('None of them may certify it.'),
  closedBy: maybe,
  closedAt: instantSchema.nullable(),
  comment: maybe,
  tally: tallySchema.nullable().describe('Null while it is open. Read the count itself for how it stands.'),
});

const countSchema = listedSchema.extend({ tally: tallySchema, history: listOf(eventSchema) });

const standingSchema = z.object({
  department: z.string(),
  name: z.string(),
  assets: z.int(),
  open: listedSchema.nullable(),
  certified: listedSchema.nullable().describe('The latest.'),
  certifierName: maybe,
});

const lineSchema = z.object({
  tag: z.string(),
  result: oneOf(RESULTS),
  finding: oneOf(FINDINGS),
  description: maybe.describe('This and the next four are the register’s, and null for an asset that you may not see.'),
  department: maybe,
  cost: amountSchema.nullable(),
  building: maybe,
  room: maybe,
  foundBuilding: maybe,
  foundRoom: maybe,
  condition: oneOf(CONDITIONS).nullable(),
  countedBy: maybe,
  countedAt: instantSchema.nullable(),
});

const CLOSINGS = [
  {
    path: 'certification',
    summary: 'Certify a count, and freeze it',
    fields: CERTIFICATION_FIELDS,
    close: certifyCount,
  },
  { path: 'cancellation', summary: 'Cancel a count', fields: CANCELLATION_FIELDS, close: cancelCount },
];

export function assetCustodyRoutes(app: Api, { context }: Services): void {
  async function present(actor: Actor, id: string) {
    const [count, history] = await Promise.all([readCount(context, actor, id), historyOfCount(context, actor, id)]);
    return { ...count, history: history.map(presentEvent) };
  }

  app.get(
    '/assets/-/labels',
    {
      schema: {
        tags,
        summary: `Barcode labels, as a PDF of 30-up sheets with at most ${MAX_LABELS}`,
        querystring: inputOf(LABEL_FIELDS),
        response: downloadOf(PDF),
      },
    },
    async ({ actor, query }, reply) => sendFile(reply, await printLabels(context, actor, query)),
  );

  app.get(
    COUNTS,
    {
      schema: {
        tags,
        summary: 'List counts, the latest first',
        querystring: listQueryOf(COUNT_FILTER),
        response: { 200: pageSchemaOf(listedSchema) },
      },
    },
    ({ actor, query }) => findCounts(context, actor, ...readListQuery(COUNT_FILTER, query)),
  );

  app.get(
    `${COUNTS}/departments`,
    {
      schema: {
        tags,
        summary: 'List departments, each with its open count and its last certified one',
        querystring: listQueryOf(STANDING_FILTER),
        response: { 200: pageSchemaOf(standingSchema) },
      },
    },
    ({ actor, query }) => findStandings(context, actor, ...readListQuery(STANDING_FILTER, query)),
  );

  app.post(
    COUNTS,
    {
      schema: {
        tags,
        summary: 'Open a count of a department’s assets',
        headers: writeHeadersSchema,
        body: inputOf(OPENING_FIELDS),
        response: { 201: countSchema },
      },
    },
    async (request, reply) => {
      const id = await openCount(context, request.actor, request.body, keyOf(request));
      return reply.code(201).send(await present(request.actor, id));
    },
  );

  app.get(
    `${COUNTS}/:id`,
    { schema: { tags, summary: 'A count, with its tally and history', params, response: { 200: countSchema } } },
    ({ actor, params: { id } }) => present(actor, id),
  );

  app.get(
    `${COUNTS}/:id/lines`,
    {
      schema: {
        tags,
        summary: 'List what a count has as found, missing, misplaced and unexpected',
        params,
        querystring: listQueryOf(COUNT_LINE_FILTER),
        response: { 200: pageSchemaOf(lineSchema) },
      },
    },
    ({ actor, params: { id }, query }) =>
      findCountLines(context, actor, id, ...readListQuery(COUNT_LINE_FILTER, query)),
  );

  app.post(
    `${COUNTS}/:id/scans`,
    {
      schema: {
        ...writing,
        summary: 'Count one tag',
        body: inputOf(SCAN_FIELDS),
        response: { 200: z.object({ answer: oneOf(SCAN_ANSWERS), line: lineSchema }) },
      },
    },
    (request) => scanTag(context, request.actor, request.params.id, request.body, keyOf(request)),
  );

  app.delete(
    `${COUNTS}/:id/scans/:tag`,
    {
      schema: {
        ...writing,
        summary: 'Undo a scan',
        params: params.extend({ tag: z.string() }),
        response: { 200: countSchema },
      },
    },
    async (request) => {
      await undoScan(context, request.actor, request.params.id, request.params.tag, keyOf(request));
      return present(request.actor, request.params.id);
    },
  );

  app.post(
    `${COUNTS}/:id/corrections`,
    {
      schema: {
        ...writing,
        summary: 'Move misplaced assets, in the register, to where they were found',
        body: inputOf(CORRECTION_FIELDS),
        response: {
          200: z.object({
            corrected: listOf(z.string()),
            locked: listOf(z.string()).describe('Left as they were, because a document is routing about them.'),
          }),
        },
      },
    },
    (request) => correctPlaces(context, request.actor, request.params.id, request.body, keyOf(request)),
  );

  for (const { path, summary, fields, close } of CLOSINGS) {
    app.post(
      `${COUNTS}/:id/${path}`,
      { schema: { ...writing, summary, body: inputOf(fields), response: { 200: countSchema } } },
      async (request) => {
        await close(context, request.actor, request.params.id, request.body, keyOf(request));
        return present(request.actor, request.params.id);
      },
    );
  }
}
