import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import manifest from '../../package.json' with { type: 'json' };
import { CHECKOUT } from '../support/environment.ts';

// No container engine is needed: these hold the files to their rules, and to the code.

const read = (name) => readFileSync(join(CHECKOUT, name), 'utf8');
const services = Object.entries(parse(read('docker-compose.yml'), { merge: true }).services);

test('every image is pinned to a release', () => {
  const images = [...services.flatMap(([, { image }]) => image ?? []), ...read('Dockerfile').match(/(?<=^FROM )\S+/gm)];
  expect(images.filter((image) => !/:\d+\.\d+/.test(image))).toEqual([]);
});

test('every service that stays up has a health check, and publishes only on loopback', () => {
  expect(read('Dockerfile')).toMatch(/^HEALTHCHECK .*\n.*\/readyz/m);
  const lasting = services.filter(([, { restart }]) => restart === 'unless-stopped');
  expect(lasting.map(([name]) => name)).toEqual(['web', 'worker', 'postgres', 'temporal', 'temporal-ui']);
  expect(lasting.filter(([, { healthcheck, build }]) => !healthcheck && !build)).toEqual([]);
  expect(services.flatMap(([, { ports = [] }]) => ports).filter((port) => !port.startsWith('127.0.0.1:'))).toEqual([]);
});

test('no secret has a default, and the example asks for each that is needed', () => {
  const secrets = services
    .flatMap(([, { environment }]) => Object.entries(environment))
    .filter(([name, value]) => value !== null && /PASSWORD|PWD|KEY|TOKEN|SECRET|DATABASE_URL/.test(name));
  expect(secrets.filter(([, value]) => !/\$\{\w+:\?/.test(value))).toEqual([]);
  const required = new Set(read('docker-compose.yml').match(/(?<=\$\{)\w+(?=:\?)/g));
  expect(new Set(read('.env.example').match(/^\w+(?==$)/gm))).toEqual(required);
  expect(read('.env.example')).not.toMatch(/^\w+=./m);
});

test('what the services mount and wait for is there', () => {
  const mounted = read('docker-compose.yml').match(/(?<=\/)deploy\/[\w.-]+/g);
  expect(mounted.filter((file) => !existsSync(join(CHECKOUT, file)))).toEqual([]);
  const awaited = services.flatMap(([, { depends_on = {} }]) => Object.keys(depends_on));
  expect(services.map(([name]) => name)).toEqual(expect.arrayContaining(awaited));
});

test('the image has the code that the package has', () => {
  const copied = read('.dockerignore').match(/(?<=^!)\w+$/gm);
  expect(copied).toEqual(manifest.files.filter((folder) => !['docs', 'examples'].includes(folder)));
});

test('every setting that the services pass on is one that the code reads and the manual explains', () => {
  const code = [
    'cli/engine/key.ts',
    ...readdirSync(join(CHECKOUT, 'cli/engine/settings')).map((name) => `cli/engine/settings/${name}`),
  ]
    .map(read)
    .concat(CATALOG.limits.map(({ variable }) => variable))
    .join();
  const passed = Object.keys(Object.fromEntries(services).web.environment);
  const manual = ['docs/operators/deployment.md', 'docs/administrators/sign-in.md'].map(read).join();
  expect(passed.filter((name) => !code.includes(name.replace('OIDC_', '')) || !manual.includes(name))).toEqual([]);
});
