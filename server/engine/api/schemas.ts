import type {
  FastifyBaseLogger,
  FastifyInstance,
  FastifyRequest,
  FastifySchemaCompiler,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import { type ZodTypeProvider, validatorCompiler as zodValidator } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { MAX_KEY_LENGTH } from '../../../activities/engine/idempotency.ts';
import { MAX_PAGE_SIZE, type PageRequest } from '../../../db/engine/paging.ts';
import {
  type Field,
  type Fields,
  integer,
  optional,
  requireValues,
  text,
  type Values,
} from '../../../domain/engine/fields.ts';

export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

const describedOnly = new WeakSet<object>();
const anyObject = z.record(z.string(), z.unknown(), 'must be a JSON object');

/** Describes input that its fields validate, in the same words as the forms do. Here it need only be an object. */
export function described(schema: z.ZodType): z.ZodType<Record<string, unknown>> {
  describedOnly.add(schema);
  return schema as z.ZodType<Record<string, unknown>>;
}

export const validatorCompiler: FastifySchemaCompiler<z.ZodType> = (route) =>
  zodValidator({ ...route, schema: describedOnly.has(route.schema) ? anyObject : route.schema });

export function objectOf(fields: Fields) {
  const properties = Object.entries(fields).map(([name, { schema, label, hint, table, required }]) => {
    const described = schema.describe([`${label}.`, table && `A code from ${table}.`, hint].filter(Boolean).join(' '));
    return [name, required ? described : described.optional()] as const;
  });
  return z.object(Object.fromEntries(properties));
}

export const inputOf = (fields: Fields) => described(objectOf(fields));

const PAGING = {
  cursor: optional(text('Cursor', 2000, { hint: 'The `next` of the page before.' })),
  limit: optional(integer('Limit', 0, 1_000_000, { hint: `100 unless given, and never more than ${MAX_PAGE_SIZE}.` })),
  sort: optional(text('Sort', 40, { hint: 'The name of an order, after a minus sign for descending.' })),
};

export const listQueryOf = (filter: Fields) => inputOf({ ...filter, ...PAGING });

export function readListQuery<F extends Fields>(fields: F, query: Record<string, unknown>): [Values<F>, PageRequest] {
  const { cursor, limit, sort, ...filter } = query;
  const paging = requireValues(PAGING, { cursor, limit, sort });
  return [requireValues(fields, filter), { ...paging, limit: Math.min(paging.limit || 100, MAX_PAGE_SIZE) }];
}

export const pageSchemaOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), next: z.string().nullable() });

export const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).readonly();

export const amountSchema = z.string().meta({ examples: ['1250.00'] });
export const instantSchema = z.string().meta({ format: 'date-time' });
export const fileSchema = z.file().describe('Sent as multipart/form-data.');

const sealedSchema = z.string().describe('Sealed: its mask, a colon and its ciphertext. It may be sent back as it is.');

function storedSchemaOf({ kind, schema, secret }: Field): z.ZodType {
  if (kind === 'amount') return amountSchema;
  if (secret) return sealedSchema;
  // What a transform gives cannot be described, and it would be published as anything at all.
  return kind === 'text' && schema instanceof z.ZodPipe ? z.string() : schema;
}

/** Fields as they are stored, where what was left blank is null. */
export function storedShapeOf(fields: Fields) {
  const properties = Object.entries(fields).map(([name, field]) => {
    const { label, required, blank } = field;
    const stored = storedSchemaOf(field);
    return [name, (required || blank !== null ? stored : stored.nullable()).describe(`${label}.`)] as const;
  });
  return Object.fromEntries(properties);
}

export const problemSchema = z
  .object({
    code: z.string(),
    field: z.string().nullable(),
    message: z.string(),
    remedy: z.string(),
    severity: z.enum(['error', 'warning']),
  })
  .meta({ id: 'Problem' });

export const problemDetailsSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    problems: z.array(problemSchema),
  })
  .meta({ id: 'ProblemDetails' });

export const eventSchema = z
  .object({
    id: z.string(),
    at: instantSchema,
    actor: z.string().nullable(),
    action: z.string(),
    comment: z.string().nullable(),
    detail: z.record(z.string(), z.unknown()),
  })
  .meta({ id: 'HistoryEvent' });

export const presentEvent = ({ id, at, actor, action, comment, detail }: z.infer<typeof eventSchema>) => {
  return { id, at, actor, action, comment, detail };
};

export const writeHeadersSchema = z.looseObject({
  'idempotency-key': z
    .string()
    .min(1)
    .max(MAX_KEY_LENGTH)
    .optional()
    .describe('A repeat with the same key does nothing more.'),
});

export const keyOf = (request: FastifyRequest): string | undefined => request.headers['idempotency-key']?.toString();
