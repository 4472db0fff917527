import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import { log } from '../../activities/engine/log.ts';
import { logRequests, requestIdOf } from './request-log.ts';
import type { BareServices } from './services.ts';

// Holds the longest document, and stays under what Temporal takes in one payload.
const MAX_BODY_BYTES = 1_500_000;
const PATIENCE_MS = 10 * 60_000;

/** A server with its limits and its log, and no routes. */
export function bareApp({ proxies = [] }: BareServices): FastifyInstance {
  const app = Fastify({
    loggerInstance: log as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'requestId' }),
    genReqId: requestIdOf,
    trustProxy: proxies.length > 0 && [...proxies],
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: PATIENCE_MS,
    connectionTimeout: PATIENCE_MS,
    routerOptions: { maxParamLength: 400 },
    forceCloseConnections: 'idle',
  });
  app.decorateRequest('actor');
  logRequests(app);
  return app;
}
