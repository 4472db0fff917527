import { DB_CATALOG } from '../../db/capabilities/catalog.ts';
import { activityCatalogOf } from '../engine/catalog.ts';
import { manifest as accounting } from './accounting/manifest.ts';
import { manifest as allocation } from './allocation/manifest.ts';
import { manifest as assets } from './assets/manifest.ts';
import { manifest as batches } from './batches/manifest.ts';
import { manifest as payables } from './payables/manifest.ts';
import { manifest as payroll } from './payroll/manifest.ts';
import { manifest as purchasing } from './purchasing/manifest.ts';
import { manifest as supplies } from './supplies/manifest.ts';

/** Imports are listed in this order, and chores are done in it. */
export const CATALOG = activityCatalogOf(DB_CATALOG, [
  batches,
  purchasing,
  payables,
  payroll,
  assets,
  supplies,
  accounting,
  allocation,
]);
