import type { FastifyInstance } from 'fastify';
import { verifyBooks } from '../../activities/verify.ts';
import { requirePermission } from '../../domain/access/actor.ts';
import type { Services } from '../services.ts';
import { render } from './kit/render.ts';

export function auditPages(app: FastifyInstance, { context }: Services): void {
  app.route({
    method: ['GET', 'POST'],
    url: '/verify',
    async handler({ actor, method }, reply) {
      requirePermission(actor, 'books.audit', 'check the books');
      const verification = method === 'POST' ? await verifyBooks(context) : null;
      return render(reply, 'ledger/verify', { title: 'Integrity', verification });
    },
  });
}
