import type { FastifyInstance } from 'fastify';
import { holdPayable, releasePayable } from '../../../../activities/capabilities/payables/hold-payable.ts';
import type { ById } from '../../../engine/pages/documents/page.ts';
import { changing } from '../../../engine/pages/documents/page.ts';
import type { Services } from '../../../engine/services.ts';

export function paymentHoldPages(app: FastifyInstance, { context }: Services): void {
  app.post<ById>(
    '/documents/:id/hold',
    changing(({ actor, params }, typed, key) =>
      holdPayable(context, actor, params.id, typed, key).then(() => 'Its payment is on hold.'),
    ),
  );

  app.post<ById>(
    '/documents/:id/release-hold',
    changing(({ actor, params }, _typed, key) =>
      releasePayable(context, actor, params.id, key).then(() => 'The hold is released.'),
    ),
  );
}
