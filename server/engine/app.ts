import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import type { FastifyInstance } from 'fastify';
import { api } from './api/api.ts';
import { bareApp } from './bare-app.ts';
import type { ServerCatalog } from './catalog.ts';
import { pages } from './pages/pages.ts';
import { probeRoutes } from './probes.ts';
import { limitRates } from './rate-limit.ts';
import type { BareServices } from './services.ts';

export async function buildApp(given: BareServices, catalog: ServerCatalog): Promise<FastifyInstance> {
  const services = { ...given, catalog };
  const app = bareApp(services);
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
  await limitRates(app, services.requestsPerMinute);

  // Pages can be read without Temporal, so a load balancer must not take them all away with it.
  probeRoutes(app, services, ['postgres']);
  await app.register(api(services, catalog.api), { prefix: '/api/v1' });
  await app.register(pages(services, catalog.pages));
  return app;
}
