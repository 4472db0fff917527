import { z } from 'zod';
import {
  CONFIRM_FIELDS,
  confirmPayee,
  readPayeeStanding,
} from '../../../../activities/capabilities/payables/confirm-payee.ts';
import { HOLD_FIELDS, holdPayable, releasePayable } from '../../../../activities/capabilities/payables/hold-payable.ts';
import { paymentStatusOf } from '../../../../activities/capabilities/payables/payment-status.ts';
import type { PayTo } from '../../../../domain/capabilities/payables/pay-to.ts';
import { PAYABLE_STATUSES } from '../../../../domain/capabilities/payables/payable.ts';
import { PAYMENT_METHODS, PAYMENT_STATUSES } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { masked } from '../../../../domain/engine/access/secrets.ts';
import type { DocumentField } from '../../../engine/additions.ts';
import { showDocument } from '../../../engine/api/document-schemas.ts';
import { type Api, amountSchema, inputOf, keyOf, listOf } from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const payableSchema = z
  .object({
    line: z.int(),
    amount: amountSchema,
    status: z.enum(Object.keys(PAYABLE_STATUSES)),
    dueOn: z.string(),
    discount: amountSchema,
    discountBy: z.string().nullable(),
    interestFrom: z.string().nullable(),
    hold: z.string().nullable().describe('Why it is not to be paid for now.'),
    payments: listOf(
      z.object({
        id: z.string(),
        method: z.enum(Object.keys(PAYMENT_METHODS)),
        number: z.int().nullable(),
        reference: z.string().nullable(),
        date: z.string(),
        status: z.enum(Object.keys(PAYMENT_STATUSES)),
      }),
    ).describe('The oldest first.'),
  })
  .meta({ id: 'LineStatus' });

export const PAYABLES_FIELD: DocumentField = {
  schema: listOf(payableSchema).describe('The payment status of each line, once it has posted as a debt.'),
  read: async (context, document) =>
    (await paymentStatusOf(context, document)).map((line) => payableSchema.parse(line)),
};

const payToSchema = z
  .object({
    code: z.string().describe('The vendor’s own, or its alternate payee’s.'),
    name: z.string(),
    address: z.string().nullable(),
    bank: z
      .object({ routingNumber: z.string(), accountNumber: z.string().describe('Masked.'), accountType: z.string() })
      .nullable(),
  })
  .meta({ id: 'PayTo' });

const presentPayTo = ({ code, name, address, bank }: PayTo) => ({
  code,
  name,
  address,
  bank: bank && { ...bank, accountNumber: masked(bank.accountNumber) },
});

export const PAYEE_FIELD: DocumentField = {
  schema: z
    .object({
      approved: payToSchema,
      basis: z
        .enum(['current', 'signed', 'confirmed', 'found'])
        .describe('On a draft; signed with it; confirmed since; or found by an upgrade.'),
      confirmedBy: z.string().nullable(),
      change: z
        .object({ now: payToSchema, by: listOf(z.string()), digest: z.string() })
        .nullable()
        .describe('Nothing is paid until a second person confirms this.'),
    })
    .nullable()
    .describe('Whom a voucher pays, and where the money goes.'),
  async read(context, document) {
    const standing = await readPayeeStanding(context, document);
    if (!standing) return null;
    const { payTo, basis, confirmedBy, change } = standing;
    return {
      approved: presentPayTo(payTo),
      basis,
      confirmedBy,
      change: change && { now: presentPayTo(change.now), by: change.by.map(({ user }) => user), digest: change.digest },
    };
  },
};

export function documentPayableRoutes(app: Api, services: Services): void {
  const { context, catalog } = services;
  const oneDocument = {
    tags: ['Documents'],
    params: z.object({ id: z.string() }),
    response: { 200: catalog.documentSchema },
  };

  app.post(
    '/documents/:id/hold',
    { schema: { ...oneDocument, summary: 'Hold the payment of a posted document', body: inputOf(HOLD_FIELDS) } },
    async (request) => {
      await holdPayable(context, request.actor, request.params.id, request.body, keyOf(request));
      return showDocument(services, request.actor, request.params.id);
    },
  );

  app.post(
    '/documents/:id/release-hold',
    { schema: { ...oneDocument, summary: 'Let a held payment go into the next run' } },
    async (request) => {
      await releasePayable(context, request.actor, request.params.id, keyOf(request));
      return showDocument(services, request.actor, request.params.id);
    },
  );

  app.post(
    '/documents/:id/confirm-payee',
    {
      schema: {
        ...oneDocument,
        summary: 'Confirm a payee that has changed since it was approved',
        body: inputOf(CONFIRM_FIELDS),
      },
    },
    async (request) => {
      await confirmPayee(context, request.actor, request.params.id, request.body, keyOf(request));
      return showDocument(services, request.actor, request.params.id);
    },
  );
}
