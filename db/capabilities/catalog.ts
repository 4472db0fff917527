import { DOMAIN_CATALOG } from '../../domain/capabilities/catalog.ts';
import { dbCatalogOf } from '../engine/catalog.ts';
import { manifest as accounting } from './accounting/manifest.ts';
import { manifest as allocation } from './allocation/manifest.ts';
import { manifest as assets } from './assets/manifest.ts';
import { manifest as auditChecks } from './audit-checks/manifest.ts';
import { manifest as batches } from './batches/manifest.ts';
import { manifest as feeds } from './feeds/manifest.ts';
import { manifest as financialReports } from './financial-reports/manifest.ts';
import { manifest as payables } from './payables/manifest.ts';
import { manifest as payees } from './payees/manifest.ts';
import { manifest as payroll } from './payroll/manifest.ts';
import { manifest as purchasing } from './purchasing/manifest.ts';
import { manifest as supplies } from './supplies/manifest.ts';

/** Reports are listed in this order, and the checks of `verify` run in it. */
export const DB_CATALOG = dbCatalogOf(DOMAIN_CATALOG, [
  financialReports,
  payees,
  payroll,
  purchasing,
  payables,
  assets,
  supplies,
  batches,
  accounting,
  allocation,
  feeds,
  auditChecks,
]);
