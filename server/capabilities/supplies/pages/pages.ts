import type { FastifyInstance } from 'fastify';
import type { Services } from '../../../engine/services.ts';
import { operationPages } from './operations.ts';
import { recordPage } from './record-page.ts';
import { recordListPages } from './records.ts';
import { stockPages } from './stock.ts';
import { transactionPages } from './transactions.ts';

export function inventoryPages(app: FastifyInstance, services: Services): void {
  for (const register of [stockPages, transactionPages, operationPages, recordListPages, recordPage])
    register(app, services);
}
