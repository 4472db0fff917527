import type { z } from 'zod';
import type { OidcSettings } from '../../activities/engine/access/provider.ts';
import type { FullContext } from '../../activities/engine/catalog.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import type { Dispatcher } from '../../workflows/engine/dispatcher.ts';
import type { Additions } from './additions.ts';
import type { Bundles } from './pages/kit/static-files.ts';

/** What any server is given, even one that only answers health checks. */
export interface BareServices {
  readonly context: FullContext;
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

/** What routes are given to work with. */
export interface Services extends BareServices {
  /** What the server's manifests add, and what is built from that once. */
  readonly catalog: Required<Additions> & {
    readonly documentSchema: z.ZodType;
    readonly bundles: Bundles;
  };
}

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by the sign-in hook of each group of routes. Routes outside those groups have none. */
    actor: Actor;
  }
}
