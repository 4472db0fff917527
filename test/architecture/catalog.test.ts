import { expect, test } from 'vitest';
import { activityCatalogOf } from '../../activities/engine/catalog.ts';
import { DB_CATALOG } from '../../db/capabilities/catalog.ts';
import { dbCatalogOf } from '../../db/engine/catalog.ts';
import { DOMAIN_CATALOG } from '../../domain/capabilities/catalog.ts';
import { voucher } from '../../domain/capabilities/payables/voucher.ts';
import { vendors } from '../../domain/capabilities/payees/vendors.ts';
import { rolesWith } from '../../domain/engine/access/roles.ts';
import { domainCatalogOf } from '../../domain/engine/catalog.ts';
import { readValues } from '../../domain/engine/fields.ts';
import { tableNamed } from '../../domain/engine/vocabulary.ts';

test.each([
  ['document type "voucher"', { documentTypes: [voucher] }, { documentTypes: [{ ...voucher, prefix: 'X' }] }],
  ['prefix "V"', { documentTypes: [voucher] }, { documentTypes: [{ ...voucher, name: 'other' }] }],
  ['table "vendors"', { tables: [vendors] }, { tables: [vendors] }],
  ['roles entry "auditor"', {}, { roles: { auditor: { label: 'Another' } } }],
])('two manifests cannot both bring the %s', (what, first, second) => {
  expect(() => domainCatalogOf([first, second])).toThrow(`More than one manifest brings the ${what}.`);
});

test('a table with no schema, and hooks for no type, are refused when the catalog is made', () => {
  expect(() => dbCatalogOf(domainCatalogOf([{ tables: [vendors] }]), [])).toThrow(
    'no manifest in db/ brings its schema',
  );
  expect(() => activityCatalogOf(DB_CATALOG, [{ hooks: { vuocher: {} } }])).toThrow('not a type of document');
});

test('a capability’s role can be granted, and its permission reaches the roles of its duty', () => {
  const catalog = domainCatalogOf([
    {
      permissions: { 'keys.read': { partOf: 'oversight' } },
      roles: { locksmith: { label: 'Locksmith', permissions: ['keys.read'] } },
    },
  ]);
  expect(rolesWith(catalog, 'keys.read')).toEqual([
    'locksmith',
    'accountant',
    'controller',
    'auditor',
    'administrator',
  ]);
  const problemsIn = (known) =>
    readValues(tableNamed(known, 'roles').fields, { user: 'lee', role: 'locksmith' }).problems;
  expect(problemsIn(catalog)).toEqual([]);
  expect(problemsIn(DOMAIN_CATALOG)).toMatchObject([{ code: 'invalid', field: 'role' }]);
});
