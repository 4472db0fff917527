import type { FastifyInstance } from 'fastify';
import { AA_UPDATES } from '../../../../activities/capabilities/payroll/office/aa-catalog.ts';
import type { Services } from '../../../engine/services.ts';
import { aaUpdatePages } from './office-aa.ts';
import { settlementPages } from './office-settlements.ts';

export function payrollOfficePages(app: FastifyInstance, services: Services): void {
  settlementPages(app, services);
  for (const update of AA_UPDATES) aaUpdatePages(app, services, update);
}
