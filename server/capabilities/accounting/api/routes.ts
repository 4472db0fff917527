import { z } from 'zod';
import { findOpenItems, OPEN_ITEM_FILTER } from '../../../../activities/capabilities/accounting/read-open-items.ts';
import {
  findSharedBudgets,
  readLevels,
  SHARED_BUDGET_FILTER,
} from '../../../../activities/engine/ledger/read-budgets.ts';
import { YEAR_FILTER } from '../../../../activities/engine/ledger/read-ledger.ts';
import { OPEN_ITEM_KINDS } from '../../../../domain/capabilities/accounting/open-items.ts';
import { requireValues } from '../../../../domain/engine/fields.ts';
import { CHECKS, LEVELS, SHARED_LEVELS } from '../../../../domain/engine/ledger/levels.ts';
import {
  type Api,
  amountSchema,
  inputOf,
  listOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Ledger'];

const funds = {
  budget: amountSchema.describe('As much of it as counts: of an allotted appropriation, what has been released.'),
  actual: amountSchema,
  encumbered: amountSchema,
  held: amountSchema,
  available: amountSchema,
};

const levelSchema = z.object({
  level: z
    .enum(Object.keys(LEVELS))
    .describe('For revenue, `budget` is the estimate. For cash, it is the cash, and `actual` is what is owed.'),
  label: z.string(),
  check: z.enum(Object.keys(CHECKS)),
  ...funds,
  quarters: listOf(z.object({ from: z.string(), amount: amountSchema, released: z.boolean() })),
});

const sharedBudgetSchema = z.object({
  level: z.enum(Object.keys(SHARED_LEVELS)),
  code: z.string(),
  name: z.string(),
  fund: z.string().nullable().describe('A department has a budget in each fund.'),
  accounts: z.int().describe('How many accounts count in it.'),
  controlled: z.int().describe('How many of those have it as their control level.'),
  isAllotted: z.boolean(),
  whole: amountSchema.describe('The budget, before any allotment holds some of it back.'),
  ...funds,
});

const openItemSchema = z.object({
  subsidiary: z.string().describe('The suspense item, the bill number or the tag.'),
  kind: z.enum(Object.keys(OPEN_ITEM_KINDS)),
  gl: z.string(),
  member: z.string(),
  fund: z.string(),
  open: amountSchema,
  openedOn: z.string(),
  ageInDays: z.int(),
  description: z.string(),
  documentId: z.string().nullable(),
});

export function accountingRoutes(app: Api, { context }: Services): void {
  app.get(
    '/accounts/:code/levels',
    {
      schema: {
        tags,
        summary: 'Every budget that an account counts in, and whether it is enforced',
        params: z.object({ code: z.string() }),
        querystring: inputOf(YEAR_FILTER),
        response: { 200: z.object({ items: z.array(levelSchema) }) },
      },
    },
    async ({ actor, params, query }) => ({
      items: await readLevels(context, actor, params.code, requireValues(YEAR_FILTER, query).fiscalYear),
    }),
  );

  app.get(
    '/shared-budgets',
    {
      schema: {
        tags,
        summary: 'List the budgets of departments, appropriations, grants and projects',
        querystring: listQueryOf(SHARED_BUDGET_FILTER),
        response: { 200: pageSchemaOf(sharedBudgetSchema) },
      },
    },
    async ({ actor, query }) => {
      const { items, next } = await findSharedBudgets(context, actor, ...readListQuery(SHARED_BUDGET_FILTER, query));
      return { items: items.map((item) => sharedBudgetSchema.parse(item)), next };
    },
  );

  app.get(
    '/ledger/open-items',
    {
      schema: {
        tags,
        summary: 'List suspense, billings and proceeds of assets that are not yet settled, the oldest first',
        querystring: listQueryOf(OPEN_ITEM_FILTER),
        response: { 200: pageSchemaOf(openItemSchema) },
      },
    },
    async ({ actor, query }) => {
      const { items, next } = await findOpenItems(context, actor, ...readListQuery(OPEN_ITEM_FILTER, query));
      return { items: items.map((item) => openItemSchema.parse(item)), next };
    },
  );
}
