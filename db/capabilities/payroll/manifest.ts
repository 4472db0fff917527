import type { DbManifest } from '../../engine/manifest.ts';
import { positionsMatchLedger } from './positions/verify.ts';
import * as storedTables from './schema/tables.ts';
import { payrollMatchesLedger } from './verify.ts';

export const manifest: DbManifest = {
  storedTables,
  checks: [payrollMatchesLedger, positionsMatchLedger],
};
