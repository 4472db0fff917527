import { z } from 'zod';
import { MODE_FIELDS } from '../../../../activities/capabilities/batches/receive-batch.ts';
import {
  BATCH_FIELDS,
  BATCH_LINE_FIELDS,
  BATCH_STATUSES,
  MAX_BATCH_LINES,
} from '../../../../domain/capabilities/batches/batch.ts';
import { REPLACEMENT_FIELDS, REVISION_FIELDS } from '../../../../domain/capabilities/batches/corrections.ts';
import { LINE_STATES, WAIT_REASONS } from '../../../../domain/capabilities/batches/inquiry.ts';
import {
  amountSchema,
  described,
  instantSchema,
  listOf,
  objectOf,
  problemSchema,
} from '../../../engine/api/schemas.ts';

const text = z.string();
const maybe = text.nullable();

export const batchSummarySchema = z
  .object({
    id: text,
    number: text,
    source: text,
    reference: text,
    department: text,
    description: text,
    accountingDate: maybe,
    status: z.enum(Object.keys(BATCH_STATUSES)),
    revision: z.int(),
    enteredCount: z.int(),
    enteredAmount: amountSchema,
    count: z.int(),
    amount: amountSchema,
    postedCount: z.int(),
    suspended: z.int().describe('As of the last edit.'),
    documentId: maybe.describe('Its latest release.'),
    createdAt: instantSchema,
    since: instantSchema.describe('When it arrived, or was last released, came back or finished.'),
    waits: listOf(z.object({ reason: z.enum(WAIT_REASONS), text })).describe('Empty once it is finished.'),
  })
  .meta({ id: 'BatchSummary' });

export const batchSchema = batchSummarySchema
  .extend({
    problems: listOf(problemSchema).describe('What in its header keeps it from being released.'),
    causes: listOf(z.object({ problem: problemSchema, value: maybe, count: z.int(), amount: amountSchema })).describe(
      'Why lines are in suspense: the causes that hold the most.',
    ),
    releases: listOf(z.object({ id: text, number: text, status: text, total: amountSchema })),
  })
  .meta({ id: 'Batch' });

export const receivedSchema = batchSchema.extend({
  refusal: listOf(problemSchema).describe('Why it did not get as far as its mode asked. It is kept all the same.'),
});

export const batchLineSchema = z
  .object({
    number: z.int(),
    state: z.enum(Object.keys(LINE_STATES)),
    ...Object.fromEntries(Object.keys(BATCH_LINE_FIELDS).map((name) => [name, maybe])),
    code: text,
    reverse: z.boolean(),
    amount: amountSchema,
    problems: listOf(problemSchema).nullable(),
  })
  .meta({ id: 'BatchLine' });

const lineSchema = objectOf(BATCH_LINE_FIELDS);
const revisionSchema = objectOf(REVISION_FIELDS);

export const newBatchSchema = described(
  objectOf({ ...BATCH_FIELDS, ...MODE_FIELDS }).extend({ lines: z.array(lineSchema).optional() }),
);

export const partSchema = described(revisionSchema.extend({ lines: z.array(lineSchema) }));

const lineNumber = z.int().min(1).max(MAX_BATCH_LINES);
const anyObject = z.record(text, z.unknown());

/** Only the shape. The activity checks each field, in the same words as the forms. */
export const correctionsSchema = z.strictObject({
  revision: REVISION_FIELDS.revision.schema.optional(),
  header: anyObject.optional().describe('Any fields of the header. The rest keep their values.'),
  change: z
    .array(z.looseObject({ number: lineNumber }))
    .optional()
    .describe('Each line’s number, and any of its fields.'),
  remove: z.array(lineNumber).optional(),
  add: z.array(anyObject).optional().describe('New lines.'),
  replace: anyObject
    .optional()
    .describe(`One code for another in suspended lines: ${Object.keys(REPLACEMENT_FIELDS).join(', ')}.`),
});
