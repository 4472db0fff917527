import type { FastifyInstance } from 'fastify';
import { sharedBudgetPages } from '../../../engine/pages/ledger/shared-budgets.ts';
import type { Services } from '../../../engine/services.ts';
import { openItemPages } from './open-items.ts';

export function accountingPages(app: FastifyInstance, services: Services): void {
  sharedBudgetPages(app, services);
  openItemPages(app, services);
}
