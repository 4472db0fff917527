import { getTableName } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { DomainCatalog } from '../../domain/engine/catalog.ts';
import { distinct, listsIn } from '../../domain/engine/gather.ts';
import { notFound } from '../../domain/engine/problem.ts';
import { requestListingOf } from './delivery/listing.ts';
import type { DbManifest } from './manifest.ts';
import { LISTING_PRESETS } from './reports/listing-presets.ts';
import type { Preset } from './reports/preset.ts';
import { presetNumbered } from './reports/preset.ts';
import type { Report } from './reports/report.ts';
import { tableListingOf } from './reports/table-listing.ts';
import * as controlTables from './schema/control-tables.ts';
import * as deliveryTables from './schema/delivery-tables.ts';
import * as tables from './schema/tables.ts';
import type { Store } from './store.ts';
import { storageOf } from './tables/storage.ts';
import { ENGINE_CHECKS } from './verify/checks.ts';
import { closedTotalsStand } from './verify/closing.ts';
import type { BooksCheck } from './verify/finding.ts';

/** All that the manifests of this layer and of the domain bring. */
export type DbCatalog = Store['catalog'] & {
  readonly reports: readonly Report[];
  readonly presets: readonly Preset[];
  readonly checks: readonly BooksCheck[];
};

export function dbCatalogOf(domain: DomainCatalog, manifests: readonly DbManifest[]): DbCatalog {
  const schemas = [tables, controlTables, deliveryTables, ...manifests.map(({ storedTables = {} }) => storedTables)];
  const stored = schemas.flatMap((schema) => Object.values<PgTable>(schema));
  const catalog = { ...domain, storedTables: new Map(stored.map((table) => [getTableName(table), table])) };
  // A table with no schema is found now, and not at its first use.
  for (const table of domain.tables) storageOf(catalog, table);
  return {
    ...catalog,
    reports: distinct('report', [...listsIn(manifests, 'reports'), tableListingOf(catalog), requestListingOf(catalog)]),
    presets: [...listsIn(manifests, 'presets'), ...LISTING_PRESETS],
    checks: distinct('check', [...ENGINE_CHECKS, ...listsIn(manifests, 'checks'), closedTotalsStand]),
  };
}

export function reportNamed({ reports }: DbCatalog, name: string): Report {
  const report = reports.find((candidate) => candidate.name === name);
  if (!report) throw notFound(`report named "${name}"`);
  return report;
}

/** A report by its name, or by a number that it had in the system before, with the options that go with that. */
export function requestNamed(catalog: DbCatalog, name: string): { report: Report; parameters: Preset['parameters'] } {
  const preset = presetNumbered(catalog, name);
  return { report: reportNamed(catalog, preset?.report ?? name), parameters: preset?.parameters ?? {} };
}
