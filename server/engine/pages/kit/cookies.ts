import type { FastifyReply } from 'fastify';
import type { BareServices } from '../../services.ts';

export const COOKIE_OPTIONS = { path: '/', httpOnly: true, sameSite: 'lax' } as const;

/** Browsers share cookies between ports, so installations on one machine need different names. */
export function cookieNames({ dispatcher }: BareServices) {
  const prefix = `countersign-${dispatcher.taskQueue.slice(-6)}`;
  return { session: `${prefix}-session`, csrf: `${prefix}-csrf`, flash: `${prefix}-flash` };
}

export function keepSession(reply: FastifyReply, secret: string): FastifyReply {
  return reply.setCookie(cookieNames(reply.server.services).session, secret, COOKIE_OPTIONS);
}

/** After a form: go to a page, and say there what was done. */
export function redirectSaying(reply: FastifyReply, url: string, message: string): FastifyReply {
  return reply
    .setCookie(cookieNames(reply.server.services).flash, message.slice(0, 400), COOKIE_OPTIONS)
    .redirect(url, 303);
}

export function takeFlash(reply: FastifyReply): string | undefined {
  const name = cookieNames(reply.server.services).flash;
  const message = reply.request.cookies?.[name];
  if (message) reply.clearCookie(name, COOKIE_OPTIONS);
  return message;
}
