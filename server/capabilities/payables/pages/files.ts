import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  PAYMENTS_PER_PART,
  RUN_FILES,
  type RunFileKind,
  remittanceOf,
  runFileOf,
  surveyRunFile,
} from '../../../../activities/capabilities/payables/payments/files.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { queryOf } from '../../../engine/pages/kit/forms.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { sendPaymentFile } from '../send-payment-file.ts';
import { PAYMENTS_TRAIL, paymentPath, runPath } from './places.ts';

type WithId = { Params: { id: string } };

const filePath = (runId: string, kind: RunFileKind): string => `${runPath(runId)}/files/${kind}`;

function showParts(
  reply: FastifyReply,
  kind: RunFileKind,
  { run, extent, parts }: Awaited<ReturnType<typeof surveyRunFile>>,
) {
  const { title, holds } = RUN_FILES[kind];
  const sizeOf = (index: number) => Math.min(PAYMENTS_PER_PART, extent.count - index * PAYMENTS_PER_PART);
  return render(reply, 'capabilities/payables/file-parts', {
    title: `${title} of run ${run.number}`,
    lead: `${counted(extent.count, holds)}, in ${counted(parts, 'part')}.`,
    trail: [...PAYMENTS_TRAIL, { label: `Run ${run.number}`, href: runPath(run.id) }],
    parts: Array.from({ length: parts }, (_, index) => ({
      label: `Part ${index + 1}: ${counted(sizeOf(index), holds)}`,
      href: withQuery(filePath(run.id, kind), { part: index + 1 }),
    })),
  });
}

export function paymentFilePages(app: FastifyInstance, { context }: Services): void {
  // A HEAD would be recorded as a download.
  for (const kind of Object.keys(RUN_FILES) as RunFileKind[])
    app.get<WithId>(filePath(':id', kind), { exposeHeadRoute: false }, async (request, reply) => {
      const { actor, params } = request;
      const { part } = queryOf(request);
      const survey = await surveyRunFile(context, actor, params.id, kind);
      if (survey.parts > 1 && !part) return showParts(reply, kind, survey);
      return sendPaymentFile(reply, await runFileOf(context, actor, params.id, kind, { part }));
    });

  app.get<WithId>(`${paymentPath(':id')}/remittance`, async ({ actor, params }, reply) =>
    sendPaymentFile(reply, await remittanceOf(context, actor, params.id)),
  );
}
