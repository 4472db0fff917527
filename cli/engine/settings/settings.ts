import { MOST_PAYMENTS_PER_BATCH } from '../../../activities/capabilities/payables/payments/batch-sizes.ts';
import { LOG_LEVELS } from '../../../activities/engine/log.ts';
import { Refusal } from '../../../domain/engine/problem.ts';
import { givenKeyOf } from '../key.ts';
import { smtpOf } from './mail.ts';
import { oidcOf } from './oidc.ts';
import { choiceOf, wholeNumberOf } from './read.ts';
import { checkDatabaseUrl, temporalAccessOf } from './services.ts';
import { metricsTokenOf, proxiesOf, siteUrlOf } from './site.ts';

const READERS = {
  database: checkDatabaseUrl,
  temporal: temporalAccessOf,
  key: givenKeyOf,
  smtp: smtpOf,
  oidc: oidcOf,
  siteUrl: siteUrlOf,
  proxies: proxiesOf,
  metricsToken: metricsTokenOf,
  requestsPerMinute: (env) => wholeNumberOf(env, 'COUNTERSIGN_RATE_LIMIT', 1, 1_000_000_000),
  logLevel: (env) => choiceOf(env, 'COUNTERSIGN_LOG_LEVEL', LOG_LEVELS),
  // A smaller batch makes a payment run slower, and holds its locks for less time.
  paymentBatch: (env) => wholeNumberOf(env, 'COUNTERSIGN_PAYMENT_BATCH', 1, MOST_PAYMENTS_PER_BATCH),
} satisfies Record<string, (env: NodeJS.ProcessEnv) => unknown>;

/** What Countersign takes from its environment. */
export type Settings = { readonly [Name in keyof typeof READERS]: ReturnType<(typeof READERS)[Name]> };

/** Refuses with every fault at once, before anything is started. */
export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const refusals: Refusal[] = [];
  const settings = Object.entries(READERS).map(([name, read]) => {
    try {
      return [name, read(env)];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
      return [name, undefined];
    }
  });
  if (refusals.length === 0) return Object.fromEntries(settings);
  throw new Refusal(
    'invalid',
    refusals.flatMap((refusal) => refusal.problems),
  );
}

const POINTS_ELSEWHERE =
  /^(DATABASE_URL|TEMPORAL_.*|SMTP_URL|MAIL_FROM|OIDC_.*|COUNTERSIGN_(URL|KEY|TRUST_PROXY|METRICS_TOKEN|RATE_LIMIT))$/;

/** For tools that fill an installation with made-up work, and so must never be led to a real one. */
export const withoutSettings = (env: NodeJS.ProcessEnv): NodeJS.ProcessEnv =>
  Object.fromEntries(Object.entries(env).filter(([name]) => !POINTS_ELSEWHERE.test(name)));
