import type { DbManifest } from '../../engine/manifest.ts';
import { feedReconciliation } from './report.ts';
import * as storedTables from './schema/tables.ts';
import { feedsMatchLedger } from './verify.ts';

export const manifest: DbManifest = {
  storedTables,
  reports: [feedReconciliation],
  checks: [feedsMatchLedger],
};
