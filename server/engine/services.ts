import type { OidcSettings } from '../../activities/engine/access/provider.ts';
import type { Context } from '../../activities/engine/context.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import type { Dispatcher } from '../../workflows/engine/dispatcher.ts';

/** What routes are given to work with. */
export interface Services {
  readonly context: Context;
  readonly dispatcher: Dispatcher;
  /** Anyone on this machine may sign in as anyone. */
  readonly demo: boolean;
  /** Printed at start-up. Setting up from another machine needs it. */
  readonly setUpCode: string;
  /** Where people reach the pages, if not at the listening address. */
  readonly siteUrl?: string | null;
  readonly oidc?: OidcSettings | null;
  /** The addresses whose `X-Forwarded-` headers are believed. */
  readonly proxies?: readonly string[];
  /** Without one, only this machine may read the metrics. */
  readonly metricsToken?: string | null;
  readonly requestsPerMinute?: number;
}

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by the sign-in hook of each group of routes. Routes outside those groups have none. */
    actor: Actor;
  }
}
