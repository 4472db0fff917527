import { z } from 'zod';
import { HOLD_FIELDS, holdPayable, releasePayable } from '../../../../activities/capabilities/payables/hold-payable.ts';
import { paymentStatusOf } from '../../../../activities/capabilities/payables/payment-status.ts';
import { PAYABLE_STATUSES } from '../../../../domain/capabilities/payables/payable.ts';
import { PAYMENT_METHODS, PAYMENT_STATUSES } from '../../../../domain/capabilities/payables/payments/payment.ts';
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
}
