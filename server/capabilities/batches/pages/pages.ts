import type { FastifyInstance } from 'fastify';
import type { Services } from '../../../engine/services.ts';
import { batchDetailPages } from './batch-page.ts';
import { batchGridPages } from './grid.ts';
import { batchHeaderPages } from './header-form.ts';
import { batchListPages } from './lists.ts';

export function batchPages(app: FastifyInstance, services: Services): void {
  for (const register of [batchListPages, batchHeaderPages, batchDetailPages, batchGridPages]) register(app, services);
}
