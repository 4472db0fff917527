import { domainCatalogOf } from '../engine/catalog.ts';
import { manifest as accounting } from './accounting/manifest.ts';
import { manifest as allocation } from './allocation/manifest.ts';
import { manifest as assets } from './assets/manifest.ts';
import { manifest as batches } from './batches/manifest.ts';
import { manifest as feeds } from './feeds/manifest.ts';
import { manifest as payables } from './payables/manifest.ts';
import { manifest as payees } from './payees/manifest.ts';
import { manifest as payroll } from './payroll/manifest.ts';
import { manifest as purchasing } from './purchasing/manifest.ts';
import { manifest as supplies } from './supplies/manifest.ts';

/** Types, tables and roles are listed in this order, and standard rows are added in it. */
export const DOMAIN_CATALOG = domainCatalogOf([
  payees,
  payables,
  purchasing,
  payroll,
  assets,
  supplies,
  accounting,
  allocation,
  batches,
  feeds,
]);
