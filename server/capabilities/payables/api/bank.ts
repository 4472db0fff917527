import { z } from 'zod';
import {
  explainLine,
  matchLine,
  unmatchLine,
} from '../../../../activities/capabilities/payables/payments/match-bank-lines.ts';
import {
  findBankLines,
  findOutstanding,
  findStandings,
  readBankLine,
} from '../../../../activities/capabilities/payables/payments/read-bank-lines.ts';
import {
  BANK_FILTER,
  EXPLAIN_FIELDS,
  LINE_FILTER,
  LINE_STATUSES,
  MATCH_FIELDS,
} from '../../../../domain/capabilities/payables/payments/bank-line.ts';
import { PAYMENT_METHODS, PAYMENT_STATUSES } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { CAUSES } from '../../../../domain/capabilities/payables/payments/reconciliation.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import {
  type Api,
  amountSchema,
  eventSchema,
  inputOf,
  keyOf,
  listOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
  writeHeadersSchema,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Bank reconciliation'];
const BASE = '/bank';
const params = z.object({ id: z.string() });
const textOrNull = z.string().nullable();

const standingSchema = z.object({
  bank: textOrNull.describe('Null for the lines that are of none of our banks.'),
  name: textOrNull,
  through: textOrNull.describe('The date of its latest line.'),
  unmatched: z.int(),
  unmatchedDebits: amountSchema,
  unmatchedCredits: amountSchema,
  outstanding: z.int(),
  outstandingAmount: amountSchema,
});

const paymentSchema = z.object({
  id: z.string(),
  method: z.enum(Object.keys(PAYMENT_METHODS)),
  number: z.int().nullable(),
  reference: textOrNull,
  runNumber: z.int().nullable(),
  payeeName: z.string(),
  date: z.string(),
  amount: amountSchema,
  status: z.enum(Object.keys(PAYMENT_STATUSES)),
});

const findingSchema = z.object({
  cause: z.enum(Object.keys(CAUSES)),
  message: z.string(),
  suggestions: listOf(
    z.object({
      label: z.string(),
      selector: z.string().describe('To match it, send this as `payments`.'),
      date: z.string(),
      amount: amountSchema,
    }),
  ),
});

const lineSchema = z.object({
  id: z.string(),
  importId: textOrNull,
  bank: textOrNull,
  account: textOrNull.describe('Masked, as are long numbers in the reference and description.'),
  date: z.string(),
  amount: amountSchema.describe('Negative for a debit.'),
  currency: z.string(),
  checkNumber: z.int().nullable(),
  reference: textOrNull,
  description: textOrNull,
  status: z.enum(Object.keys(LINE_STATUSES)),
  reason: textOrNull,
  finding: findingSchema.nullable().describe('Why it is not matched.'),
});

const wholeLineSchema = lineSchema
  .extend({ payments: listOf(paymentSchema), history: listOf(eventSchema) })
  .meta({ id: 'BankLine' });

const CHANGES = [
  {
    path: 'match',
    summary: 'Match a line by hand, which clears its payments',
    fields: MATCH_FIELDS,
    change: matchLine,
  },
  { path: 'explain', summary: 'Say why a line pays nothing', fields: EXPLAIN_FIELDS, change: explainLine },
];

export function bankRoutes(app: Api, { context }: Services): void {
  const present = async (actor: Actor, id: string) => wholeLineSchema.parse(await readBankLine(context, actor, id));
  const ofLine = { tags, params, response: { 200: wholeLineSchema } };
  const lines = pageSchemaOf(lineSchema);
  const outstanding = pageSchemaOf(paymentSchema.extend({ bank: z.string() }));

  app.get(
    `${BASE}/reconciliation`,
    {
      schema: {
        tags,
        summary: 'What is unmatched and outstanding at each bank',
        response: { 200: pageSchemaOf(standingSchema) },
      },
    },
    async ({ actor }) => ({ items: [...(await findStandings(context, actor))], next: null }),
  );

  app.get(
    `${BASE}/outstanding`,
    {
      schema: {
        tags,
        summary: 'List payments that have not cleared',
        querystring: listQueryOf(BANK_FILTER),
        response: { 200: outstanding },
      },
    },
    async ({ actor, query }) =>
      outstanding.parse(await findOutstanding(context, actor, ...readListQuery(BANK_FILTER, query))),
  );

  app.get(
    `${BASE}/lines`,
    {
      schema: {
        tags,
        summary: 'List the lines of bank statements',
        querystring: listQueryOf(LINE_FILTER),
        response: { 200: lines },
      },
    },
    async ({ actor, query }) => lines.parse(await findBankLines(context, actor, ...readListQuery(LINE_FILTER, query))),
  );

  app.get(
    `${BASE}/lines/:id`,
    { schema: { ...ofLine, summary: 'A line, with its payments and history' } },
    ({ actor, params: { id } }) => present(actor, id),
  );

  for (const { path, summary, fields, change } of CHANGES) {
    app.post(
      `${BASE}/lines/:id/${path}`,
      { schema: { ...ofLine, summary, headers: writeHeadersSchema, body: inputOf(fields) } },
      async (request) => {
        await change(context, request.actor, request.params.id, request.body, keyOf(request));
        return present(request.actor, request.params.id);
      },
    );
  }

  app.post(
    `${BASE}/lines/:id/unmatch`,
    { schema: { ...ofLine, summary: 'Take back a match or an explanation', headers: writeHeadersSchema } },
    async (request) => {
      await unmatchLine(context, request.actor, request.params.id, keyOf(request));
      return present(request.actor, request.params.id);
    },
  );
}
