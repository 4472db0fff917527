import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activityCatalogOf } from '../../activities/engine/catalog.ts';
import { dbCatalogOf } from '../../db/engine/catalog.ts';
import { domainCatalogOf } from '../../domain/engine/catalog.ts';
import { CHECKOUT } from '../support/environment.ts';
import { capabilityOf, filesIn, importsOf, LAYERS, read } from './sources.ts';

const BESIDE = { db: ['migrations'], cli: ['demo', 'main.ts'] };

test.each(LAYERS)('%s is its engine and its capabilities', (layer) => {
  const expected = ['capabilities', 'engine', ...(BESIDE[layer] ?? [])];
  expect(readdirSync(join(CHECKOUT, layer)).sort()).toEqual(expected.sort());
});

test('every manifest is in its layer’s list', () => {
  const manifests = LAYERS.flatMap((layer) => filesIn(`${layer}/capabilities`)).filter((path) =>
    path.endsWith('/manifest.ts'),
  );
  const isListed = (path) => importsOf(join(path, '../../catalog.ts')).includes(path);
  expect(manifests.length).toBeGreaterThan(50);
  expect(manifests.filter((path) => !isListed(path))).toEqual([]);
});

test('capabilities rest on one another in one direction, across all the layers', () => {
  const uses = new Map<string, Set<string>>();
  for (const path of LAYERS.flatMap((layer) => filesIn(`${layer}/capabilities`)).filter(capabilityOf)) {
    const others = importsOf(path)
      .map(capabilityOf)
      .filter((other) => other && other !== capabilityOf(path));
    uses.set(capabilityOf(path), new Set([...(uses.get(capabilityOf(path)) ?? []), ...others]));
  }
  expect(uses.get('payables')).toContain('purchasing');
  // Take away whatever rests on nothing that is left. What remains is in a circle, or rests on one.
  const lowest = () => [...uses].find(([, beneath]) => [...beneath].every((other) => !uses.has(other)));
  for (let found = lowest(); found; found = lowest()) uses.delete(found[0]);
  expect(uses).toEqual(new Map());
});

test('no template of the engine includes a capability’s, and every template that is named exists', () => {
  expect(filesIn('views/engine').filter((path) => importsOf(path).some(capabilityOf))).toEqual([]);
  const named = filesIn('server').flatMap((path) =>
    [...read(path).matchAll(/'((?:engine|capabilities)\/[\w/-]+)'/g)].map(([, view]) => `views/${view}`),
  );
  const isThere = (path) => existsSync(join(CHECKOUT, path)) || existsSync(join(CHECKOUT, `${path}.eta`));
  expect([...named, ...filesIn('views').flatMap(importsOf)].filter((path) => !isThere(path))).toEqual([]);
});

/** The same word with another meaning: a GL purpose, a field of an object code, and two of hledger's own words. */
const HOMONYMS = [
  'db/engine/ledger/opened.ts: payables',
  'domain/engine/ledger/funds.ts: payables',
  'domain/engine/ledger/standard-chart.ts: payables',
  'domain/engine/ledger/tables.ts: property',
  'server/engine/api/reports.ts: journal',
  'server/engine/pages/reports/directory.ts: journal',
  'formats/engine/hledger.ts: assets',
  'cli/engine/program.ts: journal',
];

test('the engine stands alone, and names nothing that a capability brings', () => {
  const alone = activityCatalogOf(dbCatalogOf(domainCatalogOf([]), []), []);
  const namesIn = ({ documentTypes, tables, imports, reports, roles, permissions }) => [
    ...[...documentTypes, ...tables, ...imports, ...reports].map(({ name }) => name),
    ...Object.keys(roles),
    ...Object.keys(permissions),
  ];
  const own = namesIn(alone);
  const brought = namesIn(CATALOG).filter((name) => !own.includes(name));
  expect(alone.documentTypes.map(({ name }) => name)).toEqual(['access-request', 'books-request']);
  expect(brought).toEqual(expect.arrayContaining(['voucher', 'vendors', 'budget-status', 'storekeeper', 'pay.read']));

  const found = LAYERS.flatMap((layer) => filesIn(`${layer}/engine`)).flatMap((path) => {
    const source = read(path);
    return brought.filter((name) => new RegExp(`['/]${name}['?]`).test(source)).map((name) => `${path}: ${name}`);
  });
  expect(found.filter((one) => !HOMONYMS.includes(one))).toEqual([]);
});
