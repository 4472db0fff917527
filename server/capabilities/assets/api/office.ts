import { z } from 'zod';
import {
  findRuns,
  openRun,
  previewDepreciation,
  RUN_FIELDS,
  readRun,
} from '../../../../activities/capabilities/assets/depreciate.ts';
import {
  dismissPurchase,
  findPurchases,
  PURCHASE_CODE,
  readPurchase,
  restorePurchase,
} from '../../../../activities/capabilities/assets/hold-file.ts';
import {
  DISMISSAL_FIELDS,
  PURCHASE_FILTER,
  PURCHASE_STATUSES,
} from '../../../../domain/capabilities/assets/hold-file.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { PROPERTY_USES } from '../../../../domain/engine/ledger/tables.ts';
import { startDepreciation } from '../../../../workflows/capabilities/assets/start.ts';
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
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Assets'];
const HOLD_FILE = '/assets/-/hold-file';
const DEPRECIATION = '/assets/-/depreciation';

const purchaseSchema = z
  .object({
    code: z.string().meta({ examples: ['V-000123/1'] }),
    documentId: z.string(),
    status: z.enum(Object.keys(PURCHASE_STATUSES)),
    use: z.enum(Object.keys(PROPERTY_USES)),
    description: z.string(),
    party: z.string().nullable(),
    invoiceNumber: z.string().nullable(),
    account: z.string(),
    accountName: z.string(),
    department: z.string().nullable(),
    date: z.string(),
    amount: amountSchema,
    takenBy: z.string().nullable().describe('The id of the capitalization that has it.'),
    takenByNumber: z.string().nullable(),
    reason: z.string().nullable().describe('Why it was dismissed.'),
  })
  .meta({ id: 'HoldFileLine' });

const charged = { thisYear: amountSchema, earlierYears: amountSchema };
const month = z.string().describe('The last day of the month that is charged through.');

const previewSchema = z.object({
  month,
  postsOn: z.string(),
  due: z.int(),
  locked: z.int().describe('Assets that are left out, because a document is routing about them.'),
  ...charged,
  byClass: listOf(z.object({ class: z.string(), assets: z.int(), ...charged })),
  first: listOf(z.object({ tag: z.string(), description: z.string(), ...charged })).describe('In the order of tags.'),
});

const runSchema = z
  .object({
    id: z.string(),
    month,
    startedBy: z.string().nullable().describe('Null for the monthly schedule.'),
    startedAt: instantSchema,
    finishedAt: instantSchema.nullable(),
    due: z.int(),
    done: z.int(),
    ...charged,
    problem: z.string().nullable().describe('Why it stopped early.'),
  })
  .meta({ id: 'DepreciationRun' });

const TURNS = [
  {
    action: 'dismiss',
    summary: 'Dismiss a line of the hold file that bought no asset',
    fields: { ...PURCHASE_CODE, ...DISMISSAL_FIELDS },
    turn: dismissPurchase,
  },
  { action: 'restore', summary: 'Restore a dismissed line', fields: PURCHASE_CODE, turn: restorePurchase },
];

function holdFileRoutes(app: Api, { context }: Services): void {
  app.get(
    HOLD_FILE,
    {
      schema: {
        tags,
        summary: 'List the hold file',
        querystring: listQueryOf(PURCHASE_FILTER),
        response: { 200: pageSchemaOf(purchaseSchema) },
      },
    },
    ({ actor, query }) => findPurchases(context, actor, ...readListQuery(PURCHASE_FILTER, query)),
  );

  for (const { action, summary, fields, turn } of TURNS) {
    app.post(
      `${HOLD_FILE}/${action}`,
      {
        schema: {
          tags,
          summary,
          headers: writeHeadersSchema,
          body: inputOf(fields),
          response: { 200: purchaseSchema },
        },
      },
      async (request) => {
        const { code, ...input } = request.body;
        await turn(context, request.actor, code, input, keyOf(request));
        return readPurchase(context, request.actor, code);
      },
    );
  }
}

function depreciationRoutes(app: Api, { context, dispatcher }: Services): void {
  const runsPage = pageSchemaOf(runSchema);
  const present = async (actor: Actor, id: string) => runSchema.parse(await readRun(context, actor, id));

  app.get(
    `${DEPRECIATION}/preview`,
    {
      schema: {
        tags,
        summary: 'What a depreciation run would charge. Nothing is saved',
        querystring: inputOf(RUN_FIELDS),
        response: { 200: previewSchema },
      },
    },
    ({ actor, query }) => previewDepreciation(context, actor, query),
  );

  app.post(
    DEPRECIATION,
    {
      schema: {
        tags,
        summary: 'Start a depreciation run. Read it until it has finished',
        headers: writeHeadersSchema,
        body: inputOf(RUN_FIELDS),
        response: { 202: runSchema },
      },
    },
    async (request, reply) => {
      const id = await openRun(context, request.actor, request.body, keyOf(request));
      await startDepreciation(dispatcher, id);
      const run = await present(request.actor, id);
      return reply.code(202).header('location', `${app.prefix}${DEPRECIATION}/${id}`).send(run);
    },
  );

  app.get(
    DEPRECIATION,
    {
      schema: {
        tags,
        summary: 'List depreciation runs, the latest first',
        querystring: listQueryOf({}),
        response: { 200: runsPage },
      },
    },
    async ({ actor, query }) => runsPage.parse(await findRuns(context, actor, readListQuery({}, query)[1])),
  );

  app.get(
    `${DEPRECIATION}/:id`,
    {
      schema: {
        tags,
        summary: 'A depreciation run',
        params: z.object({ id: z.string() }),
        response: { 200: runSchema },
      },
    },
    ({ actor, params }) => present(actor, params.id),
  );
}

export function assetOfficeRoutes(app: Api, services: Services): void {
  holdFileRoutes(app, services);
  depreciationRoutes(app, services);
}
