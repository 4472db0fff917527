import type { FastifyInstance } from 'fastify';
import type { Services } from '../../../engine/services.ts';
import { owedPages } from './owed.ts';
import { paymentListPages } from './payment-list.ts';
import { paymentDetailPages } from './payment-page.ts';
import { runDetailPages } from './run-page.ts';
import { runListPages } from './runs.ts';
import { vendorPages } from './vendor-page.ts';

const PAGES = [paymentListPages, paymentDetailPages, owedPages, runListPages, runDetailPages, vendorPages];

export function paymentPages(app: FastifyInstance, services: Services): void {
  for (const register of PAGES) register(app, services);
}
