import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { ping } from '../../db/engine/connection.ts';
import { sha256 } from '../../domain/engine/history/digest.ts';
import { bareApp } from './bare-app.ts';
import { isFromOperator } from './loopback.ts';
import type { Health } from './metrics.ts';
import { readMetrics } from './metrics.ts';
import type { BareServices } from './services.ts';

const PROBE_WITHIN_MS = 2000;

const answers = (probe: Promise<unknown>): Promise<boolean> =>
  Promise.race([probe.then(() => true), sleep(PROBE_WITHIN_MS, false, { ref: false })]).catch(() => false);

/** What supervisors, load balancers and Prometheus ask of a process. It is ready when all that it `needs` answers. */
export function probeRoutes(app: FastifyInstance, services: BareServices, needs: readonly (keyof Health)[]): void {
  const { context, dispatcher, metricsToken } = services;
  async function health(): Promise<Health> {
    const [postgres, temporal] = await Promise.all([
      answers(ping(context.db)),
      answers(dispatcher.ping(PROBE_WITHIN_MS)),
    ]);
    return { postgres, temporal };
  }
  const mayScrape = (request: FastifyRequest) =>
    metricsToken
      ? sha256(request.headers.authorization ?? '') === sha256(`Bearer ${metricsToken}`)
      : isFromOperator(request, services);
  const quiet = { config: { isProbe: true } };

  app.get('/healthz', quiet, async (_request, reply) => {
    const ok = await answers(ping(context.db));
    return reply.code(ok ? 200 : 503).send({ ok });
  });

  app.get('/readyz', quiet, async (_request, reply) => {
    const found = await health();
    const ok = needs.every((service) => found[service]);
    return reply.code(ok ? 200 : 503).send({ ok, ...found });
  });

  app.get('/metrics', quiet, async (request, reply) => {
    if (!mayScrape(request))
      return reply.code(401).header('www-authenticate', 'Bearer').send('Send COUNTERSIGN_METRICS_TOKEN as a bearer.\n');
    const { contentType, text } = await readMetrics(context, await health());
    return reply.type(contentType).send(text);
  });
}

/** For a worker, which has no pages. */
export function buildProbes(services: BareServices): FastifyInstance {
  const app = bareApp(services);
  probeRoutes(app, services, ['postgres', 'temporal']);
  return app;
}
