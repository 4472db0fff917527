import { z } from 'zod';
import {
  ACCOUNT_FILTER,
  findAccounts,
  findLines,
  readAccount,
  YEAR_FILTER,
} from '../../../activities/engine/ledger/read-ledger.ts';
import { requireValues } from '../../../domain/engine/fields.ts';
import { debitAndCredit } from '../../../domain/engine/ledger/entry.ts';
import { LINE_FILTER } from '../../../domain/engine/ledger/line-filter.ts';
import type { Services } from '../services.ts';
import { entryKindSchema, lineSchema } from './document-schemas.ts';
import { type Api, amountSchema, inputOf, listQueryOf, pageSchemaOf, readListQuery } from './schemas.ts';

const tags = ['Ledger'];

const fundsSchema = z.object({
  budget: amountSchema,
  actual: amountSchema,
  encumbered: amountSchema,
  held: amountSchema,
  available: amountSchema,
});

const accountSchema = fundsSchema.extend({
  code: z.string(),
  name: z.string(),
  department: z.string(),
  fund: z.string(),
});

const ledgerLineSchema = lineSchema.extend({
  entryId: z.string(),
  kind: entryKindSchema,
  date: z.string(),
  fiscalYear: z.int(),
  period: z.int(),
  description: z.string(),
  documentId: z.string().nullable(),
  importId: z.string().nullable(),
});

export function ledgerRoutes(app: Api, { context }: Services): void {
  app.get(
    '/accounts',
    {
      schema: {
        tags,
        summary: 'List accounts with their funds',
        querystring: listQueryOf(ACCOUNT_FILTER),
        response: { 200: pageSchemaOf(accountSchema) },
      },
    },
    async ({ actor, query }) => {
      const { items, next } = await findAccounts(context, actor, ...readListQuery(ACCOUNT_FILTER, query));
      return { items: items.map((account) => accountSchema.parse(account)), next };
    },
  );

  app.get(
    '/accounts/:code/funds',
    {
      schema: {
        tags,
        summary: 'What an account has, for this fiscal year unless another is named',
        params: z.object({ code: z.string() }),
        querystring: inputOf(YEAR_FILTER),
        response: {
          200: fundsSchema.extend({
            spendsFrom: z.string().optional().describe('The account whose budget a support account shares.'),
          }),
        },
      },
    },
    async ({ actor, params, query }) => {
      const { funds, coding } = await readAccount(
        context,
        actor,
        params.code,
        requireValues(YEAR_FILTER, query).fiscalYear,
      );
      return coding.budgetAccount === coding.account ? funds : { ...funds, spendsFrom: coding.budgetAccount.code };
    },
  );

  app.get(
    '/ledger/lines',
    {
      schema: {
        tags,
        summary: 'List ledger lines',
        querystring: listQueryOf(LINE_FILTER),
        response: { 200: pageSchemaOf(ledgerLineSchema) },
      },
    },
    async ({ actor, query }) => {
      const { items, next } = await findLines(context, actor, ...readListQuery(LINE_FILTER, query));
      return { items: items.map((line) => ledgerLineSchema.parse({ ...line, ...debitAndCredit(line.amount) })), next };
    },
  );
}
