import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Catalog } from '../../../activities/engine/catalog.ts';
import { readImport, receiveFile, runAgain } from '../../../activities/engine/imports/stored-imports.ts';
import { isLive } from '../../../db/engine/changes/live.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { boundedText } from '../../../domain/engine/fields.ts';
import type { ImportMode } from '../../../domain/engine/imports/import.ts';
import { IMPORT_STATUSES, type ImportRunId } from '../../../domain/engine/imports/import.ts';
import { MAX_FILE_BYTES } from '../../../formats/engine/spreadsheet/limits.ts';
import type { Services } from '../services.ts';
import { GOVERNED, requestSchema } from './governed.ts';
import { type Api, amountSchema, fileSchema, keyOf, listOf } from './schemas.ts';

const tags = ['Imports'];
const params = z.object({ id: z.string() });
const pairs = z.record(boundedText(200), boundedText(500)).optional();
const modeSchema = z.enum(['preview', 'load']);

const optionsSchema = z.strictObject({
  sheet: boundedText(200).optional(),
  map: pairs.describe('Field to header.'),
  set: pairs.describe('Field to one value for every row.'),
  where: pairs.describe('Header to the value that a row must have.'),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  encoding: boundedText(40).optional(),
  createMissing: z.boolean().optional(),
  submit: z.boolean().optional(),
  skipInvalid: z.boolean().optional(),
});

function parsedIfText(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

const uploadSchemaOf = ({ imports }: Catalog) =>
  z.object({
    kind: z.enum(imports.map((kind) => kind.name)),
    mode: modeSchema.default('preview'),
    options: z.preprocess(parsedIfText, optionsSchema).default({}).describe('As JSON.'),
    file: fileSchema.optional(),
  });

const problemSchema = z.object({
  row: z.int().nullable(),
  column: z.string().nullable(),
  code: z.string(),
  severity: z.enum(['error', 'warning']),
  message: z.string(),
});

const resultSchema = z.object({
  ok: z.boolean(),
  rows: z.int(),
  total: amountSchema,
  created: z.int(),
  skipped: z.int(),
  effects: listOf(z.string()),
  problems: listOf(problemSchema),
  headers: listOf(z.string()),
  mapping: z.record(z.string(), z.string()),
  needsApproval: z.boolean().optional().describe('In a preview: loading it would only send it for approval.'),
  records: listOf(z.record(z.string(), z.unknown())).optional(),
});

const importSchema = z
  .object({
    id: z.string(),
    kind: z.string(),
    status: z.enum(Object.keys(IMPORT_STATUSES)),
    percentDone: z.int(),
    request: requestSchema.optional().describe('The change request that it waits for, or was loaded by.'),
    result: resultSchema.nullable().describe('Of the last run that finished.'),
  })
  .meta({ id: 'Import' });

/** How long an answer waits to say whether a load became a change request. After that, the import must be followed. */
const LOAD_WAIT_MS = 20_000;

export function importRoutes(app: Api, { context, dispatcher }: Services): void {
  async function show(actor: Actor, id: string) {
    const { requestId, requestNumber, ...stored } = await readImport(context, actor, id);
    return importSchema.parse({ ...stored, ...(requestId && { request: { id: requestId, number: requestNumber } }) });
  }

  async function start(actor: Actor, run: ImportRunId, mode: ImportMode) {
    const workflow = await dispatcher.startImport(run);
    if (mode === 'load' && (actor.proposal?.byChoice || (await isLive(context.db))))
      await Promise.race([workflow.result().catch(() => {}), sleep(LOAD_WAIT_MS, undefined, { ref: false })]);
    return show(actor, run.importId);
  }

  const accepted = { tags, response: { 202: importSchema } };

  app.post(
    '/imports',
    {
      config: { ...GOVERNED.config, maxUploadBytes: MAX_FILE_BYTES },
      schema: {
        ...accepted,
        summary: 'Upload a file, and start to preview or load it',
        consumes: ['multipart/form-data'],
        body: uploadSchemaOf(context.catalog),
      },
    },
    async (request, reply) => {
      const { kind, mode, options } = request.body;
      const run = await receiveFile(context, request.actor, kind, request.upload, { mode, options }, keyOf(request));
      return reply.code(202).send(await start(request.actor, run, mode));
    },
  );

  app.post(
    '/imports/:id/runs',
    {
      ...GOVERNED,
      schema: {
        ...accepted,
        params,
        summary: 'Preview it again, or load it',
        body: z.object({ mode: modeSchema, options: optionsSchema.optional() }),
      },
    },
    async (request, reply) => {
      const {
        actor,
        params: { id },
        body,
      } = request;
      return reply
        .code(202)
        .send(await start(actor, await runAgain(context, actor, id, body, keyOf(request)), body.mode));
    },
  );

  app.get(
    '/imports/:id',
    { schema: { tags, params, summary: 'Follow an import', response: { 200: importSchema } } },
    ({ actor, params: { id } }) => show(actor, id),
  );
}
