import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { isId } from '../../activities/engine/context.ts';
import { requestDurations } from './metrics.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Asked every few seconds, and so logged only when debugging. */
    isProbe?: boolean;
  }
}

/** A proxy's own id is kept, so that its log and ours can be read together. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w-]{8,64}$/.test(given) ? given : randomUUID();
}

/** The document that a request names, or that it made. */
export function documentIdOf(request: FastifyRequest, reply?: FastifyReply): string | undefined {
  const [, id = ''] = /\/documents\/([^/?#]+)/.exec(String(reply?.getHeader('location') ?? request.url)) ?? [];
  return isId(id) ? id : reply && documentIdOf(request);
}

/** One line for each request. It has the route's pattern and not its address, which may hold a search or a secret. */
export function logRequests(app: FastifyInstance): void {
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id);
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    const { url: route = '(none)', config } = request.routeOptions;
    const labels = { method: request.method, route, status: reply.statusCode };
    requestDurations.observe(labels, reply.elapsedTime / 1000);
    const about = { user: request.actor?.user, address: request.ip, documentId: documentIdOf(request, reply) };
    const level = config.isProbe ? 'debug' : 'info';
    request.log[level]({ ...labels, ...about, ms: Math.round(reply.elapsedTime) }, 'A request was answered.');
    done();
  });
}
