import { z } from 'zod';
import { verifyBooks } from '../../activities/verify.ts';
import { requirePermission } from '../../domain/access/actor.ts';
import type { Services } from '../services.ts';
import { type Api, listOf } from './schemas.ts';

const tags = ['Audit'];

const verificationSchema = z.object({
  ok: z.boolean(),
  checks: listOf(z.object({ name: z.string(), ok: z.boolean(), detail: z.string() })),
});

export function auditRoutes(app: Api, { context }: Services): void {
  app.get(
    '/verify',
    { schema: { tags, summary: 'Check the books', response: { 200: verificationSchema } } },
    ({ actor }) => {
      requirePermission(actor, 'books.audit', 'check the books');
      return verifyBooks(context);
    },
  );
}
