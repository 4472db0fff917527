import type { FastifyInstance } from 'fastify';
import type { Services } from '../../services.ts';
import { periodPages } from './periods.ts';
import { runPages } from './runs.ts';

export function closingPages(app: FastifyInstance, services: Services): void {
  periodPages(app, services);
  runPages(app, services);
}
