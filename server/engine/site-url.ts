import type { FastifyInstance } from 'fastify';
import type { Services } from './services.ts';

/** Where people reach the pages. It is never taken from a request, whose sender chooses the Host header. */
export const siteUrlOf = (app: Pick<FastifyInstance, 'listeningOrigin'>, { siteUrl }: Services): string =>
  siteUrl ?? app.listeningOrigin;
