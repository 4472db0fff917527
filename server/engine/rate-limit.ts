import rateLimit, { normalizeIP } from '@fastify/rate-limit';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { throttled } from '../../domain/engine/problem.ts';
import { counted } from '../../domain/engine/words.ts';

const REQUESTS_PER_MINUTE = 12_000;
/** Someone who has not signed in needs only a few pages. */
const STRANGERS_SHARE = 0.1;
const MOST_CALLERS_REMEMBERED = 20_000;
const IPV6_NETWORK_BITS = 64;

declare module 'fastify' {
  interface FastifyInstance {
    /** Once it is known who is calling. A person is counted by name, since a whole campus may share an address. */
    countRequest(request: FastifyRequest, reply: FastifyReply): Promise<void>;
  }
}

export async function limitRates(app: FastifyInstance, perMinute = REQUESTS_PER_MINUTE): Promise<void> {
  await app.register(rateLimit, {
    global: false,
    timeWindow: '1 minute',
    cache: MOST_CALLERS_REMEMBERED,
    keyGenerator: ({ actor, ip }) => (actor ? `user ${actor.user}` : normalizeIP(ip, IPV6_NETWORK_BITS)),
    max: ({ actor }) => (actor ? perMinute : Math.ceil(perMinute * STRANGERS_SHARE)),
  });
  const count = app.createRateLimit();
  app.decorate('countRequest', async (request, reply) => {
    const usage = await count(request);
    if (usage.isAllowed || !usage.isExceeded) return;
    reply.header('retry-after', usage.ttlInSeconds);
    throw throttled(
      'too_many_requests',
      `That is more than ${counted(usage.max, 'request')} in a minute.`,
      `Try again in ${counted(usage.ttlInSeconds, 'second')}.`,
    );
  });
}
