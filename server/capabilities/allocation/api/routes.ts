import { z } from 'zod';
import { findRuns, previewRun, RUN_FILTER } from '../../../../activities/capabilities/allocation/read-allocations.ts';
import { allocation } from '../../../../domain/capabilities/allocation/allocation.ts';
import { STATUSES } from '../../../../domain/engine/documents/document.ts';
import {
  type Api,
  amountSchema,
  inputOf,
  instantSchema,
  listOf,
  listQueryOf,
  pageSchemaOf,
  problemSchema,
  readListQuery,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Cost allocation'];

const span = { from: z.int(), to: z.int() };
const range = z.object({ fiscalYear: z.int(), ...span });

const runsSchema = pageSchemaOf(
  z.object({
    id: z.string().describe('Of its document.'),
    number: z.string(),
    member: z.string(),
    range,
    status: z.enum(Object.keys(STATUSES)),
    total: amountSchema,
    createdAt: instantSchema,
    reversedBy: z.string().nullable(),
    truedUpBy: z.string().nullable().describe('A later run, which must be reversed before this one can be.'),
  }),
);

const stepSchema = z.object({
  ...span,
  pool: z.object({
    code: z.string(),
    name: z.string(),
    step: z.int(),
    account: z.string(),
    method: z.string(),
    rate: z.string().nullable(),
    varianceAccount: z.string().nullable(),
  }),
  spent: amountSchema,
  received: amountSchema.describe('From pools of earlier steps.'),
  shares: listOf(z.object({ account: z.string(), base: amountSchema, amount: amountSchema })),
  variance: amountSchema.describe('What the shares leave of the cost.'),
});

const previewSchema = z.object({
  range,
  steps: listOf(stepSchema).describe('What the range should bear.'),
  earlier: listOf(z.string()).describe('The runs whose charges are taken off that.'),
  charges: listOf(
    z.object({ pool: z.string(), account: z.string(), object: z.string(), amount: amountSchema }),
  ).describe('What it would post. A credit is negative.'),
  total: amountSchema,
  problems: listOf(problemSchema),
});

export function allocationRoutes(app: Api, { context }: Services): void {
  app.get(
    '/allocations',
    {
      schema: {
        tags,
        summary: 'List cost allocation runs, the latest first',
        querystring: listQueryOf(RUN_FILTER),
        response: { 200: runsSchema },
      },
    },
    ({ actor, query }) => findRuns(context, actor, ...readListQuery(RUN_FILTER, query)),
  );

  app.get(
    '/allocations/preview',
    {
      schema: {
        tags,
        summary: 'What a run would allocate. To post it, create a document of the type allocation',
        querystring: inputOf(allocation.header),
        response: { 200: previewSchema },
      },
    },
    async ({ actor, query }) => {
      const { run, facts, problems } = await previewRun(context, actor, query);
      return previewSchema.parse({ ...run, total: facts.total, problems });
    },
  );
}
