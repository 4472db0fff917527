import type { FastifyInstance } from 'fastify';
import type { Services } from '../../../engine/services.ts';
import { custodyPages } from './custody.ts';
import { depreciationPages } from './depreciation.ts';
import { holdFilePages } from './hold-file.ts';
import { registerPages } from './register.ts';

export function assetPages(app: FastifyInstance, services: Services): void {
  for (const register of [registerPages, holdFilePages, depreciationPages, custodyPages]) register(app, services);
}
