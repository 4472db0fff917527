import type { FastifyInstance } from 'fastify';
import type { Services } from '../../services.ts';
import { requestFormPages } from './request-form.ts';
import { requestPages } from './requests.ts';
import { runPages } from './runs.ts';

export function deliveryPages(app: FastifyInstance, services: Services): void {
  requestPages(app, services);
  requestFormPages(app, services);
  runPages(app, services);
}
