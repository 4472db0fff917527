import { z } from 'zod';
import { AA_UPDATES } from '../../../../activities/capabilities/payroll/office/aa-catalog.ts';
import {
  type AaUpdate,
  applyAaUpdate,
  previewAaUpdate,
} from '../../../../activities/capabilities/payroll/office/aa-update.ts';
import {
  findSettlements,
  readSettlement,
} from '../../../../activities/capabilities/payroll/office/read-settlements.ts';
import { previewSettlement, settleMonth } from '../../../../activities/capabilities/payroll/office/settle.ts';
import { PREVIEWED } from '../../../../domain/capabilities/payroll/office/preview.ts';
import { SETTLEMENT_FIELDS } from '../../../../domain/capabilities/payroll/office/settlement.ts';
import { FILE_FIELD, SETTLEMENT_FILES } from '../../../../domain/capabilities/payroll/office/settlement-files.ts';
import { choice, requireValues } from '../../../../domain/engine/fields.ts';
import { GOVERNED } from '../../../engine/api/governed.ts';
import { GRID_DOWNLOAD, gridResponseOf } from '../../../engine/api/grid-schemas.ts';
import { answerWithGrid, FILE_FORMATS, FORMAT_FIELD } from '../../../engine/api/grids.ts';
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
} from '../../../engine/api/schemas.ts';
import { sendGrid } from '../../../engine/downloads.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Payroll'];
const DOWNLOAD = { ...FILE_FIELD, format: choice('Format', FILE_FORMATS) };

const summary = {
  through: z.iso.date(),
  postedOn: z.iso.date(),
  transfers: z.int(),
  stateNet: amountSchema,
  membersNet: amountSchema,
};
const statement = {
  effects: listOf(
    z.object({
      member: z.string(),
      appropriation: z.string().nullable(),
      stateFund: z.string().nullable(),
      bank: z.string(),
      aa: z.string(),
      account: z.string(),
      object: z.string(),
      benefit: z.string().nullable().describe('Null for gross pay.'),
      amount: amountSchema,
      transfer: z.string(),
    }),
  ),
  dues: listOf(
    z.object({
      payer: z.string(),
      payerName: z.string(),
      payee: z.string(),
      payeeName: z.string(),
      owed: amountSchema,
      owedBack: amountSchema,
      net: amountSchema,
    }),
  ),
};
const settlementSchema = z.object({ id: z.string(), number: z.int(), ...summary, user: z.string(), at: instantSchema });
const params = z.object({ id: z.string() });

function settlementRoutes(app: Api, { context }: Services): void {
  app.get(
    '/payroll/outstanding',
    {
      schema: {
        tags,
        summary: 'Preview a settlement',
        querystring: inputOf(SETTLEMENT_FIELDS),
        response: { 200: z.object({ ...summary, ...statement, digest: z.string() }) },
      },
    },
    ({ actor, query }) => previewSettlement(context, actor, query),
  );

  app.post(
    '/payroll/settlements',
    {
      ...GOVERNED,
      schema: {
        tags,
        summary: 'Settle with the state and between members',
        body: inputOf({ ...SETTLEMENT_FIELDS, ...PREVIEWED }),
        response: {
          200: z.object({ settlement: settlementSchema.nullable().describe('Null if nothing was outstanding.') }),
        },
      },
    },
    async (request) => ({ settlement: await settleMonth(context, request.actor, request.body, keyOf(request)) }),
  );

  app.get(
    '/payroll/settlements',
    {
      schema: {
        tags,
        summary: 'List the settlements, latest first',
        querystring: listQueryOf({}),
        response: { 200: pageSchemaOf(settlementSchema) },
      },
    },
    async ({ actor, query }) => findSettlements(context, actor, readListQuery({}, query)[1]),
  );

  app.get(
    '/payroll/settlements/:id',
    { schema: { tags, summary: 'Read a settlement', params, response: { 200: settlementSchema.extend(statement) } } },
    (request) => readSettlement(context, request.actor, request.params.id),
  );

  app.get(
    '/payroll/settlements/:id/download',
    {
      schema: {
        tags,
        summary: 'Download a file of a settlement',
        params,
        querystring: inputOf(DOWNLOAD),
        response: GRID_DOWNLOAD,
      },
    },
    async (request, reply) => {
      const settlement = await readSettlement(context, request.actor, request.params.id);
      const { file, format } = requireValues(DOWNLOAD, request.query);
      return sendGrid(reply, SETTLEMENT_FILES[file](settlement), format);
    },
  );
}

const BESIDE_A_PREVIEW = {
  changes: z.int().describe('How many rows of the tables would be added or changed.'),
  digest: z.string().describe('To apply only what was previewed, send this as `previewed`.'),
};

function aaUpdateRoutes(app: Api, { context }: Services, update: AaUpdate): void {
  const path = `/payroll/aa/${update.name}`;

  app.get(
    path,
    {
      schema: {
        tags,
        summary: `${update.title}: preview`,
        description: update.description,
        querystring: inputOf({ ...update.fields, ...FORMAT_FIELD }),
        response: gridResponseOf(update.columns, BESIDE_A_PREVIEW),
      },
    },
    ({ actor, query: { format, ...input } }, reply) =>
      answerWithGrid(reply, format, () => previewAaUpdate(context, actor, update, input)),
  );

  app.post(
    path,
    {
      schema: {
        tags,
        summary: update.title,
        description: update.description,
        body: inputOf({ ...update.fields, ...PREVIEWED }),
        response: { 200: z.object({ changes: z.int() }) },
      },
    },
    async (request) => ({
      changes: await applyAaUpdate(context, request.actor, update, request.body, keyOf(request)),
    }),
  );
}

export function payrollOfficeRoutes(app: Api, services: Services): void {
  settlementRoutes(app, services);
  for (const update of AA_UPDATES) aaUpdateRoutes(app, services, update);
}
