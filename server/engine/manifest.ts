import type { FastifyInstance } from 'fastify';
import type { Additions } from './additions.ts';
import type { Api } from './api/schemas.ts';
import type { Services } from './services.ts';

export type ApiRoutes = (app: Api, services: Services) => void;
export type PageRoutes = (app: FastifyInstance, services: Services) => void;

/** What a capability brings to the server: routes of its own, and additions to the engine's. */
export interface ServerManifest extends Additions {
  /** Under `/api/v1`, for callers with a token. */
  readonly api?: readonly ApiRoutes[];
  /** For people who are signed in. */
  readonly pages?: readonly PageRoutes[];
}
