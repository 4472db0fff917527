import { z } from 'zod';
import { HOLD_FIELDS, holdPayable, releasePayable } from '../../../../activities/capabilities/payables/hold-payable.ts';
import { paymentStatusOf } from '../../../../activities/capabilities/payables/payment-status.ts';
import { readDossier } from '../../../../activities/engine/documents/read-document.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { documentSchema, presentDocument } from '../../../engine/api/document-schemas.ts';
import { type Api, inputOf, keyOf } from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const oneDocument = { tags: ['Documents'], params: z.object({ id: z.string() }), response: { 200: documentSchema } };

export function documentPayableRoutes(app: Api, { context }: Services): void {
  async function show(actor: Actor, id: string) {
    const dossier = await readDossier(context, actor, id);
    return presentDocument(dossier, await paymentStatusOf(context, dossier));
  }

  app.post(
    '/documents/:id/hold',
    { schema: { ...oneDocument, summary: 'Hold the payment of a posted document', body: inputOf(HOLD_FIELDS) } },
    async (request) => {
      await holdPayable(context, request.actor, request.params.id, request.body, keyOf(request));
      return show(request.actor, request.params.id);
    },
  );

  app.post(
    '/documents/:id/release-hold',
    { schema: { ...oneDocument, summary: 'Let a held payment go into the next run' } },
    async (request) => {
      await releasePayable(context, request.actor, request.params.id, keyOf(request));
      return show(request.actor, request.params.id);
    },
  );
}
