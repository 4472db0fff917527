import type { FastifyPluginAsync } from 'fastify';
import type { Services } from '../services.ts';

export const pages =
  (_services: Services): FastifyPluginAsync =>
  async () => {};
