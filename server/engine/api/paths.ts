import { z } from 'zod';
import { discardDraft, publishDraft, saveDraft } from '../../../activities/engine/routing/paths/publish.ts';
import { listPaths, listVersions, reviewPath } from '../../../activities/engine/routing/paths/read-paths.ts';
import { SIMULATION_FIELDS, simulate } from '../../../activities/engine/routing/paths/simulate.ts';
import { MAX_LINES } from '../../../domain/engine/documents/document-type.ts';
import { integer, optional, requireValues } from '../../../domain/engine/fields.ts';
import { MAX_STEPS, pathFieldsOf, STEP_FIELDS } from '../../../domain/engine/routing/paths/path.ts';
import { SAMPLE_LINE_FIELDS, sampleFieldsOf } from '../../../domain/engine/routing/paths/sample.ts';
import type { Vocabulary } from '../../../domain/engine/vocabulary.ts';
import type { Services } from '../services.ts';
import { stepSchema } from './document-schemas.ts';
import { GOVERNED } from './governed.ts';
import { NO_CONTENT } from './responses.ts';
import {
  type Api,
  described,
  inputOf,
  instantSchema,
  keyOf,
  listOf,
  objectOf,
  pageSchemaOf,
  problemSchema,
  storedShapeOf,
} from './schemas.ts';

const tags = ['Paths'];
const params = z.object({ code: z.string() });
const REVISION = {
  revision: optional(
    integer('Revision', 0, 2 ** 31 - 1, { hint: 'If given, a stale one is refused. 0 means that the path is new.' }),
  ),
};

const definitionSchema: z.ZodType = z
  .object({
    ...storedShapeOf(pathFieldsOf({ documentTypes: [] })),
    documentType: z.string().describe('A type, a family of them, or *.'),
    steps: listOf(z.object(storedShapeOf(STEP_FIELDS))),
  })
  .meta({ id: 'PathDefinition' });

const summarySchema = z.object({
  code: z.string(),
  serves: z.string(),
  revision: z.int(),
  liveVersion: z.int().nullable(),
  live: definitionSchema.nullable(),
  draft: definitionSchema.nullable(),
});

const pathSchema = summarySchema
  .extend({
    checks: listOf(problemSchema).describe('Of the draft or, without one, of the live version.'),
    differences: listOf(
      z.object({ kind: z.enum(['added', 'removed', 'changed', 'moved']), step: z.int().nullable(), text: z.string() }),
    ).describe('From the live version to the draft.'),
  })
  .meta({ id: 'Path' });

const versionSchema = z
  .object({
    version: z.int(),
    publishedAt: instantSchema,
    publishedBy: z.string(),
    publisherName: z.string(),
    definition: definitionSchema,
  })
  .meta({ id: 'PathVersion' });

/** A whole step, as it is before anything has happened to it. */
const plannedStepSchema = stepSchema.extend({
  pathName: z.string(),
  processes: listOf(z.string()).describe('The members for which it is the processing office.'),
  coverable: z.boolean().describe('Someone who approved the step before, and signs here too, need not approve again.'),
  remindAt: instantSchema.nullable(),
  escalateAt: instantSchema.nullable(),
  contrast: z
    .enum(['same', 'unique', 'moved'])
    .describe('`unique` if the other route lacks it, and `moved` if it follows other desks there.'),
});

const planSchema = z
  .object({
    route: listOf(plannedStepSchema),
    passedBy: listOf(z.object({ deskName: z.string(), pathName: z.string(), reason: z.string() })),
    problems: listOf(problemSchema),
  })
  .meta({ id: 'SimulatedRoute' });

const simulationSchema = z.object({
  document: z.object({ id: z.string(), number: z.string(), title: z.string() }).nullable(),
  live: planSchema,
  draft: planSchema.nullable(),
  drafts: listOf(z.object({ code: z.string(), name: z.string(), publishable: z.boolean() })),
  differs: z.boolean(),
});

const draftBodyOf = (vocabulary: Vocabulary) =>
  described(
    objectOf({ ...pathFieldsOf(vocabulary), ...REVISION }).extend({
      steps: z.array(objectOf(STEP_FIELDS)).max(MAX_STEPS),
    }),
  );

const simulationBodyOf = (vocabulary: Vocabulary) =>
  described(
    objectOf({ ...SIMULATION_FIELDS, ...sampleFieldsOf(vocabulary) })
      .extend({ lines: z.array(objectOf(SAMPLE_LINE_FIELDS)).min(1).max(MAX_LINES) })
      .partial()
      .describe('Either `document`, or a sample of `type`, `lines` and perhaps `chargeDate`.'),
  );

export function pathRoutes(app: Api, { context }: Services): void {
  const onePath = { tags, params, response: { 200: pathSchema } };

  app.get(
    '/paths',
    { schema: { tags, summary: 'List the paths', response: { 200: pageSchemaOf(summarySchema) } } },
    async ({ actor }) => ({ items: await listPaths(context, actor), next: null }),
  );

  app.get(
    '/paths/:code',
    { schema: { ...onePath, summary: 'Read a path, with its draft, checks and differences' } },
    ({ actor, params: { code } }) => reviewPath(context, actor, code),
  );

  app.get(
    '/paths/:code/versions',
    { schema: { tags, params, summary: 'List its versions', response: { 200: pageSchemaOf(versionSchema) } } },
    async ({ actor, params: { code } }) => ({ items: await listVersions(context, actor, code), next: null }),
  );

  app.put(
    '/paths/:code/draft',
    {
      schema: {
        ...onePath,
        summary: 'Save a draft, of a new path or of the next version',
        body: draftBodyOf(context.catalog),
      },
    },
    async (request) => {
      const { code } = request.params;
      const { revision, ...input } = request.body;
      const edit = { code, ...requireValues(REVISION, { revision }), key: keyOf(request) };
      await saveDraft(context, request.actor, edit, input);
      return reviewPath(context, request.actor, code);
    },
  );

  app.delete(
    '/paths/:code/draft',
    { schema: { tags, params, summary: 'Discard the draft', querystring: inputOf(REVISION), response: NO_CONTENT } },
    async (request, reply) => {
      const edit = { code: request.params.code, ...requireValues(REVISION, request.query), key: keyOf(request) };
      await discardDraft(context, request.actor, edit);
      return reply.code(204).send();
    },
  );

  app.post(
    '/paths/:code/publish',
    { ...GOVERNED, schema: { ...onePath, summary: 'Check the draft and publish it', body: inputOf(REVISION) } },
    async (request) => {
      const { code } = request.params;
      const edit = { code, ...requireValues(REVISION, request.body), key: keyOf(request) };
      await publishDraft(context, request.actor, edit);
      return reviewPath(context, request.actor, code);
    },
  );

  app.post(
    '/paths/simulate',
    {
      schema: {
        tags,
        summary: 'Show where a sample or a past document would go. Nothing is saved',
        body: simulationBodyOf(context.catalog),
        response: { 200: simulationSchema },
      },
    },
    ({ actor, body }) => simulate(context, actor, body),
  );
}
