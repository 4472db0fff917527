import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { takeHead, verifyAgainstHead } from '../../../../activities/engine/audit/head.ts';
import { packetOf } from '../../../../activities/engine/audit/packet.ts';
import { publicKeyFileOf, publishKey, signerOf } from '../../../../activities/engine/audit/signing-key.ts';
import { verifyBooks } from '../../../../activities/engine/verify.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import { headFileOf, readHead } from '../../../../domain/engine/audit/head.ts';
import type { Verification } from '../../../../domain/engine/audit/verification.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { sendFile, sendPacket } from '../../downloads.ts';
import type { Services } from '../../services.ts';
import { errorAt, errorsOf, postedBy, submitting } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { dashboardPages } from './dashboard.ts';

/** Far more than a head needs, so that choosing the wrong file is answered on the form. */
const MAX_UPLOAD_BYTES = 2 ** 20;

const forAuditors = {
  onRequest: async ({ actor }: FastifyRequest) => requirePermission(actor, 'books.audit', 'check the books'),
};

function verdictOf({ ok, checks }: Verification): string {
  if (ok) return 'The books are sound.';
  const isOnlyTheHead = checks.every((check) => check.ok || check.name === 'signature');
  return isOnlyTheHead ? 'That head is not as this installation signed it.' : 'The books are not sound.';
}

export function auditPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  async function showIntegrity(
    reply: FastifyReply,
    verification: Verification | null,
    problems: readonly Problem[] = [],
  ) {
    const signer = await signerOf(context);
    const unsignedBecause = 'unsignedBecause' in signer ? signer.unsignedBecause : null;
    return render(reply, 'engine/ledger/verify', {
      title: 'Integrity',
      verification,
      verdict: verification && verdictOf(verification),
      signingKey: unsignedBecause ? null : await publishKey(context),
      unsignedBecause,
      head: postedBy(reply.request).typed.head ?? '',
      headError: errorAt(problems, 'head'),
      errors: errorsOf(problems),
    });
  }

  app.get('/verify', forAuditors, (_request, reply) => showIntegrity(reply, null));

  app.post('/verify', forAuditors, async (_request, reply) => showIntegrity(reply, await verifyBooks(context)));

  app.get('/verify/head', forAuditors, async (_request, reply) => sendFile(reply, headFileOf(await takeHead(context))));

  app.get('/verify/key', forAuditors, async (_request, reply) =>
    sendFile(reply, publicKeyFileOf(await publishKey(context))),
  );

  app.post('/verify/head', { ...forAuditors, config: { maxUploadBytes: MAX_UPLOAD_BYTES } }, (request, reply) => {
    const given = Buffer.from(request.upload.content).toString() || (postedBy(request).typed.head ?? '');
    return submitting(
      reply,
      async () => showIntegrity(reply, await verifyAgainstHead(context, readHead(given))),
      (problems) => showIntegrity(reply, null, problems),
    );
  });

  app.get<{ Params: { id: string } }>('/documents/:id/packet', async ({ actor, params }, reply) =>
    sendPacket(reply, await packetOf(context, actor, params.id)),
  );

  dashboardPages(app, services);
}
