import { z } from 'zod';
import {
  staleDatePayment,
  VOID_FIELDS,
  voidPayment,
} from '../../../../activities/capabilities/payables/payments/close-payments.ts';
import { OUTSIDE_FIELDS, payOutside } from '../../../../activities/capabilities/payables/payments/pay-outside.ts';
import {
  findOwed,
  findPayments,
  readPayment,
  readPaymentsOfVoucher,
} from '../../../../activities/capabilities/payables/payments/read-payments.ts';
import { staleDateChecks } from '../../../../activities/capabilities/payables/payments/stale-date-checks.ts';
import { readVendor, revealVendorNumbers } from '../../../../activities/capabilities/payables/read-vendor.ts';
import { MAX_PAGE_SIZE } from '../../../../db/engine/paging.ts';
import { OWED_FILTER, PAYMENT_FILTER } from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { GOVERNED } from '../../../engine/api/governed.ts';
import {
  type Api,
  described,
  inputOf,
  keyOf,
  listOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
  writeHeadersSchema,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';
import { paymentRunRoutes } from './payment-runs.ts';
import { owedSchema, paymentSchema, paymentSummarySchema, revealedSchema, vendorSchema } from './payment-schemas.ts';

const tags = ['Payments'];
const params = z.object({ id: z.string() });
const headers = writeHeadersSchema;

function issuedRoutes(app: Api, { context }: Services): void {
  const present = async (actor: Actor, id: string) => paymentSchema.parse(await readPayment(context, actor, id));
  const response = { 200: paymentSchema };

  app.get(
    '/payments',
    {
      schema: {
        tags,
        summary: 'List payments, the latest first',
        querystring: listQueryOf(PAYMENT_FILTER),
        response: { 200: pageSchemaOf(paymentSummarySchema) },
      },
    },
    ({ actor, query }) => findPayments(context, actor, ...readListQuery(PAYMENT_FILTER, query)),
  );

  app.get(
    '/payments/:id',
    { schema: { tags, summary: 'A payment, with its lines, discounts and interest', params, response } },
    ({ actor, params: { id } }) => present(actor, id),
  );

  app.post(
    '/payments/:id/void',
    { schema: { tags, summary: 'Void a payment', params, headers, body: inputOf(VOID_FIELDS), response } },
    async (request) => {
      await voidPayment(context, request.actor, request.params.id, request.body, keyOf(request));
      return present(request.actor, request.params.id);
    },
  );

  app.post(
    '/payments/:id/stale-date',
    { schema: { tags, summary: 'Stale-date a check that was not cashed in time', params, headers, response } },
    async (request) => {
      await staleDatePayment(context, request.actor, request.params.id, keyOf(request));
      return present(request.actor, request.params.id);
    },
  );

  app.post(
    '/payments/-/stale-date',
    {
      schema: {
        tags,
        summary: 'Stale-date several checks: all of them, or none',
        headers,
        body: described(z.object({ ids: z.array(z.string()).min(1).max(MAX_PAGE_SIZE) })),
        response: { 200: z.object({ count: z.int() }) },
      },
    },
    async (request) => ({ count: await staleDateChecks(context, request.actor, request.body.ids, keyOf(request)) }),
  );
}

function owedRoutes(app: Api, { context }: Services): void {
  const listSchema = pageSchemaOf(owedSchema);
  const paidSchema = z.object({ payments: listOf(paymentSchema).describe('One for each member that it charges.') });

  app.get(
    '/payments/-/owed',
    {
      schema: {
        tags,
        summary: 'List unpaid vouchers and credits, the soonest due first',
        querystring: listQueryOf(OWED_FILTER),
        response: { 200: listSchema },
      },
    },
    async ({ actor, query }) => listSchema.parse(await findOwed(context, actor, ...readListQuery(OWED_FILTER, query))),
  );

  app.post(
    '/payments/-/owed/:id/outside',
    {
      ...GOVERNED,
      schema: {
        tags,
        summary: 'Record a wire or a hand-written check that paid a voucher',
        params,
        headers,
        body: inputOf(OUTSIDE_FIELDS),
        response: { 200: paidSchema },
      },
    },
    async (request) => {
      const { actor, params: voucher } = request;
      await payOutside(context, actor, voucher.id, request.body, keyOf(request));
      return paidSchema.parse({ payments: await readPaymentsOfVoucher(context, actor, voucher.id) });
    },
  );
}

function vendorRoutes(app: Api, { context }: Services): void {
  const byCode = { tags, params: z.object({ code: z.string() }) };

  app.get(
    '/vendors/:code',
    { schema: { ...byCode, summary: 'A vendor, with its numbers masked', response: { 200: vendorSchema } } },
    async ({ actor, params: { code } }) => {
      const { vendor, locations, paying } = await readVendor(context, actor, code);
      return vendorSchema.parse({ ...vendor, locations, paying });
    },
  );

  app.post(
    '/vendors/:code/reveal',
    {
      schema: {
        ...byCode,
        summary: 'A vendor’s whole tax id and account number. Each request is recorded',
        response: { 200: revealedSchema },
      },
    },
    ({ actor, params: { code } }) => revealVendorNumbers(context, actor, code),
  );
}

export function paymentRoutes(app: Api, services: Services): void {
  for (const register of [issuedRoutes, owedRoutes, paymentRunRoutes, vendorRoutes]) register(app, services);
}
