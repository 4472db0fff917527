import { z } from 'zod';
import {
  CONTENT_TYPES,
  PART_FIELDS,
  RUN_FILES,
  type RunFileKind,
  remittanceOf,
  runFileOf,
} from '../../../../activities/capabilities/payables/payments/files.ts';
import { downloadOf, PDF } from '../../../engine/api/responses.ts';
import { type Api, inputOf } from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';
import { sendPaymentFile } from '../send-payment-file.ts';

const tags = ['Payments'];
const params = z.object({ id: z.string() });

const SUMMARIES: Record<RunFileKind, string> = {
  ach: 'Download an issued run’s NACHA file',
  checks: 'Download an issued run’s checks, as a PDF',
  'positive-pay': 'Download an issued run’s positive-pay file, as CSV',
  remittance: 'Download an issued run’s remittance advice, as a PDF',
};

export function paymentFileRoutes(app: Api, { context }: Services): void {
  for (const kind of Object.keys(RUN_FILES) as RunFileKind[]) {
    const { extension } = RUN_FILES[kind];
    const querystring = inputOf(extension === 'pdf' ? PART_FIELDS : {});
    const response = downloadOf(CONTENT_TYPES[extension]);
    app.get(
      `/payments/-/runs/:id/files/${kind}`,
      // A HEAD would be recorded as a download.
      { exposeHeadRoute: false, schema: { tags, summary: SUMMARIES[kind], params, querystring, response } },
      async (request, reply) =>
        sendPaymentFile(reply, await runFileOf(context, request.actor, request.params.id, kind, request.query)),
    );
  }

  app.get(
    '/payments/:id/remittance',
    {
      schema: { tags, summary: 'Download a payment’s remittance advice, as a PDF', params, response: downloadOf(PDF) },
    },
    async (request, reply) => sendPaymentFile(reply, await remittanceOf(context, request.actor, request.params.id)),
  );
}
