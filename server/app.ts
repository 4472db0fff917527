import { randomUUID } from 'node:crypto';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import Fastify, { type FastifyInstance } from 'fastify';
import { ping } from '../db/connection.ts';
import { api } from './api/api.ts';
import { pages } from './pages/pages.ts';
import type { Services } from './services.ts';

// Holds the longest document, and stays under what Temporal takes in one payload.
const MAX_BODY_BYTES = 1_500_000;

export async function buildApp(services: Services): Promise<FastifyInstance> {
  const app = Fastify({
    logger: { level: 'warn', stream: process.stderr },
    genReqId: () => randomUUID(),
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: 10 * 60_000,
    routerOptions: { maxParamLength: 400 },
    forceCloseConnections: 'idle',
  });
  app.decorateRequest('actor');
  app.decorateRequest('upload');

  await app.register(helmet, {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        'default-src': ["'self'"],
        // The design system draws a few form controls with inline SVG.
        'img-src': ["'self'", 'data:'],
        'base-uri': ["'none'"],
        'form-action': ["'self'"],
        'frame-ancestors': ["'none'"],
      },
    },
    referrerPolicy: { policy: 'same-origin' },
  });
  await app.register(multipart);

  app.get('/healthz', async (_request, reply) => {
    const ok = await ping(services.context.db).then(
      () => true,
      () => false,
    );
    return reply.code(ok ? 200 : 503).send({ ok });
  });
  await app.register(api(services), { prefix: '/api/v1' });
  await app.register(pages(services));
  return app;
}
