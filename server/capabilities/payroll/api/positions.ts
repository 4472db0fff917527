import { z } from 'zod';
import { adjustPosition } from '../../../../activities/capabilities/payroll/positions/adjust.ts';
import {
  calculateNetFunding,
  MAX_SHARES,
  PROPOSAL_FIELDS,
} from '../../../../activities/capabilities/payroll/positions/calculate.ts';
import { runAutoAdjust, runRetry, runSavings } from '../../../../activities/capabilities/payroll/positions/jobs.ts';
import {
  findChanges,
  findEncumbrances,
  findQueued,
  readPosition,
} from '../../../../activities/capabilities/payroll/positions/read-positions.ts';
import { ADJUSTMENT_FIELDS } from '../../../../domain/capabilities/payroll/positions/adjustment.ts';
import { SHARE_FIELDS } from '../../../../domain/capabilities/payroll/positions/costing.ts';
import { CAUSES } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { POSITION_FILTER } from '../../../../domain/capabilities/payroll/positions/filter.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { boolean, requireValues } from '../../../../domain/engine/fields.ts';
import { GOVERNED } from '../../../engine/api/governed.ts';
import {
  type Api,
  amountSchema,
  described,
  inputOf,
  instantSchema,
  keyOf,
  listOf,
  listQueryOf,
  objectOf,
  pageSchemaOf,
  problemSchema,
  readListQuery,
  writeHeadersSchema,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Positions'];
const BASE = '/payroll/positions';
const params = z.object({ code: z.string() });
const PREVIEW = { preview: boolean('Preview', { hint: 'Says what would be done, and saves nothing.' }) };

const codingSchema = z.object({ position: z.string(), account: z.string() });
const keySchema = codingSchema.extend({ fiscalYear: z.int() });
const parts = { salary: amountSchema, longevity: amountSchema, benefits: amountSchema };
const encumbranceSchema = keySchema.extend({ ...parts, total: amountSchema });
const employee = z.string().nullable().describe('Who holds the position now. Null while it is vacant.');

const positionSchema = z.object({
  code: z.string(),
  name: z.string(),
  department: z.string(),
  employee,
  costing: listOf(
    codingSchema.extend({ percent: z.string(), ...parts, from: z.string(), to: z.string().nullable() }),
  ).describe('The amounts are the whole position’s, for a year.'),
  encumbrances: listOf(encumbranceSchema),
});

const syncedSchema = z.object({
  changes: listOf(keySchema.extend(parts)),
  waiting: listOf(keySchema.extend({ needed: amountSchema, problem: problemSchema })),
});

const LISTS = [
  {
    path: BASE,
    summary: 'List position encumbrances',
    find: findEncumbrances,
    item: encumbranceSchema.extend({ employee }),
  },
  {
    path: `${BASE}/-/changes`,
    summary: 'List changes to position encumbrances, the latest first',
    find: findChanges,
    item: encumbranceSchema.extend({
      date: z.string(),
      cause: z.enum(Object.keys(CAUSES)),
      reason: z.string().nullable(),
      actor: z.string().nullable(),
      entryId: z.string().nullable(),
      importId: z.string().nullable(),
    }),
  },
  {
    path: `${BASE}/-/queue`,
    summary: 'List what waits for funding',
    find: findQueued,
    item: keySchema.extend({
      needed: amountSchema,
      problemCode: z.string(),
      problem: z.string(),
      queuedAt: instantSchema,
      triedAt: instantSchema,
    }),
  },
];

const JOBS = [
  { path: 'queue/retry', summary: 'Retry the funding queue', run: runRetry, result: syncedSchema },
  {
    path: 'auto-adjust',
    summary: 'Bring every position’s encumbrances into line with its costing',
    run: runAutoAdjust,
    result: syncedSchema,
  },
  {
    path: 'salary-savings',
    summary: 'Take last month’s salary savings from vacant positions',
    run: runSavings,
    result: listOf(codingSchema.extend({ monthEnd: z.string(), saved: amountSchema, moved: amountSchema })),
  },
];

const netFundingSchema = z.object({
  from: z.string().describe('The first day still to be paid for.'),
  accounts: listOf(
    z.object({
      account: z.string(),
      need: amountSchema,
      encumbered: amountSchema,
      net: amountSchema,
      available: amountSchema,
      shortfall: amountSchema,
    }),
  ),
});

export function positionRoutes(app: Api, { context }: Services): void {
  async function present(actor: Actor, code: string) {
    const { position, state } = await readPosition(context, actor, code);
    return positionSchema.parse({ ...position, costing: state.costing, encumbrances: state.encumbrances });
  }

  for (const { path, summary, find, item } of LISTS) {
    const response: { 200: z.ZodType } = { 200: pageSchemaOf(item) };
    app.get(
      path,
      { schema: { tags, summary, querystring: listQueryOf(POSITION_FILTER), response } },
      async ({ actor, query }) =>
        response[200].parse(await find(context, actor, ...readListQuery(POSITION_FILTER, query))),
    );
  }

  for (const { path, summary, run, result } of JOBS) {
    const response: { 200: z.ZodType } = { 200: result };
    app.post(
      `${BASE}/-/${path}`,
      {
        ...(run === runSavings && GOVERNED),
        schema: { tags, summary, headers: writeHeadersSchema, querystring: inputOf(PREVIEW), response },
      },
      (request) => run(context, request.actor, { ...requireValues(PREVIEW, request.query), key: keyOf(request) }),
    );
  }

  app.post(
    `${BASE}/-/calculator`,
    {
      schema: {
        tags,
        summary: 'What a proposed costing would ask of each account. Nothing is saved',
        body: described(
          objectOf(PROPOSAL_FIELDS).extend({ lines: z.array(objectOf(SHARE_FIELDS)).min(1).max(MAX_SHARES) }),
        ),
        response: { 200: netFundingSchema },
      },
    },
    async ({ actor, body }) => netFundingSchema.parse(await calculateNetFunding(context, actor, body)),
  );

  app.get(
    `${BASE}/:code`,
    { schema: { tags, summary: 'A position’s costing and encumbrances', params, response: { 200: positionSchema } } },
    ({ actor, params: { code } }) => present(actor, code),
  );

  app.post(
    `${BASE}/:code/adjustments`,
    {
      ...GOVERNED,
      schema: {
        tags,
        summary: 'Raise or lower a position’s encumbrance by hand',
        params,
        headers: writeHeadersSchema,
        body: inputOf(ADJUSTMENT_FIELDS),
        response: { 200: positionSchema },
      },
    },
    async (request) => {
      await adjustPosition(context, request.actor, request.params.code, request.body, keyOf(request));
      return present(request.actor, request.params.code);
    },
  );
}
