import { LOG_LEVELS } from '../../../activities/engine/log.ts';
import type { Limit } from '../../../activities/engine/manifest.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import { Refusal, refuseErrors } from '../../../domain/engine/problem.ts';
import { givenKeyOf } from '../key.ts';
import { headReadersOf, smtpOf } from './mail.ts';
import { oidcOf } from './oidc.ts';
import { choiceOf, wholeNumberOf } from './read.ts';
import { checkDatabaseUrl, temporalAccessOf } from './services.ts';
import { metricsTokenOf, proxiesOf, siteUrlOf } from './site.ts';

const READERS = {
  database: checkDatabaseUrl,
  temporal: temporalAccessOf,
  key: givenKeyOf,
  smtp: smtpOf,
  headReaders: headReadersOf,
  oidc: oidcOf,
  siteUrl: siteUrlOf,
  proxies: proxiesOf,
  metricsToken: metricsTokenOf,
  requestsPerMinute: (env) => wholeNumberOf(env, 'COUNTERSIGN_RATE_LIMIT', 1, 1_000_000_000),
  logLevel: (env) => choiceOf(env, 'COUNTERSIGN_LOG_LEVEL', LOG_LEVELS),
} satisfies Record<string, (env: NodeJS.ProcessEnv) => unknown>;

/** What Countersign takes from its environment. */
export type Settings = { readonly [Name in keyof typeof READERS]: ReturnType<(typeof READERS)[Name]> } & {
  /** By variable. */
  readonly limits: Readonly<Record<string, number | undefined>>;
};

/** Refuses with every fault at once, before anything is started. */
export function readSettings(env: NodeJS.ProcessEnv, limits: readonly Limit[]): Settings {
  const problems: Problem[] = [];
  function attempt<Value>(read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(...error.problems);
      return undefined;
    }
  }
  const settings = Object.entries(READERS).map(([name, read]) => [name, attempt(() => read(env))]);
  const lowered = limits.map(({ variable, most }) => [variable, attempt(() => wholeNumberOf(env, variable, 1, most))]);
  refuseErrors(problems);
  return { ...Object.fromEntries(settings), limits: Object.fromEntries(lowered) };
}

const POINTS_ELSEWHERE =
  /^(DATABASE_URL|TEMPORAL_.*|SMTP_URL|MAIL_FROM|OIDC_.*|COUNTERSIGN_(URL|KEY|MAIL_HEAD|TRUST_PROXY|METRICS_TOKEN|RATE_LIMIT))$/;

/** For tools that fill an installation with made-up work, and so must never be led to a real one. */
export const withoutSettings = (env: NodeJS.ProcessEnv): NodeJS.ProcessEnv =>
  Object.fromEntries(Object.entries(env).filter(([name]) => !POINTS_ELSEWHERE.test(name)));
