import { z } from 'zod';
import {
  cancelPaymentRun,
  PAYMENT_RUN_FIELDS,
  REASON_FIELDS,
  RELEASE_FIELDS,
  releasePaymentRun,
  removeFromRun,
  startPaymentRun,
} from '../../../../activities/capabilities/payables/payments/payment-runs.ts';
import {
  findOmissions,
  findPaymentRuns,
  findRunPayments,
  readPaymentRun,
} from '../../../../activities/capabilities/payables/payments/read-runs.ts';
import {
  OMISSION_FILTER,
  RUN_FILTER,
  RUN_PAYMENT_FILTER,
} from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { wakePaymentRun } from '../../../../workflows/capabilities/payables/start.ts';
import {
  type Api,
  inputOf,
  keyOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
  writeHeadersSchema,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';
import { orLeaveToSweep } from '../../../engine/wake.ts';
import { omissionSchema, paymentSummarySchema, runSchema, runSummarySchema } from './payment-schemas.ts';

const tags = ['Payments'];
const RUNS = '/payments/-/runs';
const params = z.object({ id: z.string() });
const headers = writeHeadersSchema;
const runsSchema = pageSchemaOf(runSummarySchema);

const DECISIONS = [
  {
    action: 'release',
    summary: 'Release a run that someone else started. Read it until it is issued',
    fields: RELEASE_FIELDS,
    decide: releasePaymentRun,
  },
  { action: 'cancel', summary: 'Cancel a run that waits for release', fields: REASON_FIELDS, decide: cancelPaymentRun },
];

export function paymentRunRoutes(app: Api, { context, dispatcher }: Services): void {
  const present = async (actor: Actor, id: string) => runSchema.parse(await readPaymentRun(context, actor, id));

  app.get(
    RUNS,
    {
      schema: {
        tags,
        summary: 'List payment runs, the latest first',
        querystring: listQueryOf(RUN_FILTER),
        response: { 200: runsSchema },
      },
    },
    async ({ actor, query }) =>
      runsSchema.parse(await findPaymentRuns(context, actor, ...readListQuery(RUN_FILTER, query))),
  );

  app.post(
    RUNS,
    {
      schema: {
        tags,
        summary: 'Start a payment run. Read it until it is ready',
        headers,
        body: inputOf(PAYMENT_RUN_FIELDS),
        response: { 202: runSchema },
      },
    },
    async (request, reply) => {
      const id = await startPaymentRun(context, request.actor, request.body, keyOf(request));
      await orLeaveToSweep(wakePaymentRun(dispatcher, id));
      const run = await present(request.actor, id);
      return reply.code(202).header('location', `${app.prefix}${RUNS}/${id}`).send(run);
    },
  );

  app.get(
    `${RUNS}/:id`,
    {
      schema: { tags, summary: 'A payment run, with its totals and cash check', params, response: { 200: runSchema } },
    },
    ({ actor, params: { id } }) => present(actor, id),
  );

  app.get(
    `${RUNS}/:id/payments`,
    {
      schema: {
        tags,
        summary: 'List a run’s payments, the largest first',
        params,
        querystring: listQueryOf(RUN_PAYMENT_FILTER),
        response: { 200: pageSchemaOf(paymentSummarySchema) },
      },
    },
    ({ actor, query, params: { id } }) =>
      findRunPayments(context, actor, id, ...readListQuery(RUN_PAYMENT_FILTER, query)),
  );

  app.get(
    `${RUNS}/:id/left-out`,
    {
      schema: {
        tags,
        summary: 'List what a run left out, and why',
        params,
        querystring: listQueryOf(OMISSION_FILTER),
        response: { 200: pageSchemaOf(omissionSchema) },
      },
    },
    ({ actor, query, params: { id } }) => findOmissions(context, actor, id, ...readListQuery(OMISSION_FILTER, query)),
  );

  for (const { action, summary, fields, decide } of DECISIONS) {
    app.post(
      `${RUNS}/:id/${action}`,
      { schema: { tags, summary, params, headers, body: inputOf(fields), response: { 200: runSchema } } },
      async (request) => {
        const { id } = request.params;
        await decide(context, request.actor, id, request.body, keyOf(request));
        await orLeaveToSweep(wakePaymentRun(dispatcher, id));
        return present(request.actor, id);
      },
    );
  }

  app.post(
    `${RUNS}/:id/payments/:payment/remove`,
    {
      schema: {
        tags,
        summary: 'Take a payment out of a run that waits for release',
        params: params.extend({ payment: z.string() }),
        headers,
        body: inputOf(REASON_FIELDS),
        response: { 200: runSchema },
      },
    },
    async (request) => {
      const { id, payment } = request.params;
      await removeFromRun(context, request.actor, id, payment, request.body, keyOf(request));
      return present(request.actor, id);
    },
  );
}
