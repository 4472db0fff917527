import { serverCatalogOf } from '../engine/catalog.ts';
import { manifest as accounting } from './accounting/manifest.ts';
import { manifest as allocation } from './allocation/manifest.ts';
import { manifest as assets } from './assets/manifest.ts';
import { manifest as auditChecks } from './audit-checks/manifest.ts';
import { manifest as batches } from './batches/manifest.ts';
import { manifest as feeds } from './feeds/manifest.ts';
import { manifest as financialReports } from './financial-reports/manifest.ts';
import { manifest as payables } from './payables/manifest.ts';
import { manifest as payroll } from './payroll/manifest.ts';
import { manifest as purchasing } from './purchasing/manifest.ts';
import { manifest as retention } from './retention/manifest.ts';
import { manifest as supplies } from './supplies/manifest.ts';

/** The menu and the home page show what these bring in this order. */
export const SERVER_CATALOG = serverCatalogOf([
  payroll,
  purchasing,
  payables,
  batches,
  assets,
  supplies,
  accounting,
  allocation,
  feeds,
  retention,
  auditChecks,
  financialReports,
]);
