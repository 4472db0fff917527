import type { FastifyReply } from 'fastify';
import { ISSUED_LINK_HOURS } from '../../../../activities/engine/access/password-reset.ts';
import type { SentForApproval } from '../../../../activities/engine/changes/make-change.ts';
import { startRouting } from '../../start-routing.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { render } from '../kit/render.ts';

/** After any form whose change must wait: go to its request. */
export async function showSent(reply: FastifyReply, sent: SentForApproval) {
  await startRouting(reply.server.services, sent);
  const { request, link, message } = sent;
  const href = `/documents/${request.id}`;
  if (!link) return redirectSaying(reply, href, `Sent for approval. ${message}`);
  return render(reply.code(200), 'engine/access/shown-once', {
    title: 'A link that waits for approval',
    lead: `It works once, within ${ISSUED_LINK_HOURS} hours of when a second person approves ${request.number}.`,
    advice: 'Copy it now, and give it only to them.',
    trail: [{ label: request.number, href }],
    secrets: [link],
  });
}
