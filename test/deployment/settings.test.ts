import { expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { readSettings } from '../../cli/engine/settings/settings.ts';

const TEMPORAL_ADDRESS = 'temporal.example.edu:7233';

test.each([
  ['DATABASE_URL', 'mysql://me:swordfish@db/books'],
  ['DATABASE_URL', 'postgres://me:sword/fish@db/books'],
  ['TEMPORAL_ADDRESS', 'https://swordfish.example.edu'],
  ['TEMPORAL_TLS', 'swordfish'],
  ['TEMPORAL_TLS_SERVER_CA_CERT_PATH', 'no-such-swordfish.pem'],
  ['TEMPORAL_TLS_CLIENT_KEY_PATH', import.meta.filename],
  ['COUNTERSIGN_KEY', 'swordfish'],
  ['COUNTERSIGN_TRUST_PROXY', 'true'],
  ['COUNTERSIGN_TRUST_PROXY', '10.0.0.0/33'],
  ['COUNTERSIGN_METRICS_TOKEN', 'swordfish'],
  ['COUNTERSIGN_LOG_LEVEL', 'swordfish'],
  ['COUNTERSIGN_RATE_LIMIT', '0'],
  ['COUNTERSIGN_PAYMENT_BATCH', '2.5'],
  ['COUNTERSIGN_PAYMENT_BATCH', '1001'],
])('%s=%s is refused by its name, and its value is not repeated', (name, value) => {
  expect(() => readSettings({ TEMPORAL_ADDRESS, [name]: value }, CATALOG.limits)).toThrow(
    new RegExp(`^${name} (?!.*sword)`),
  );
});

test('every fault is told at once', () => {
  const env = { TEMPORAL_NAMESPACE: 'books', COUNTERSIGN_URL: 'books', COUNTERSIGN_RATE_LIMIT: 'many' };
  expect(() => readSettings(env, CATALOG.limits)).toThrow(
    /TEMPORAL_NAMESPACE .* COUNTERSIGN_URL .* COUNTERSIGN_RATE_LIMIT /,
  );
});

test.each([
  [{}, false],
  [{ TEMPORAL_TLS: 'true' }, true],
  [{ TEMPORAL_API_KEY: 'key' }, true],
  [{ TEMPORAL_API_KEY: 'key', TEMPORAL_TLS: 'false' }, false],
])('with %o, the use of TLS is %s', (env, usesTls) => {
  expect(readSettings({ TEMPORAL_ADDRESS, ...env }, CATALOG.limits).temporal.tls !== false).toBe(usesTls);
});

test('sound settings are taken, and empty ones count as unset', () => {
  const env = {
    DATABASE_URL: 'postgresql://me:p%40ss@db1:5432,db2:5432/books?sslmode=verify-full',
    COUNTERSIGN_TRUST_PROXY: '10.0.0.5, fd00::/8,loopback',
    COUNTERSIGN_RATE_LIMIT: '',
    TEMPORAL_API_KEY: '',
  };
  expect(readSettings(env, CATALOG.limits)).toMatchObject({
    proxies: ['10.0.0.5', 'fd00::/8', 'loopback'],
    requestsPerMinute: undefined,
    temporal: { namespace: 'default', apiKey: undefined },
  });
});
