import type { DbManifest } from '../../engine/manifest.ts';
import { constructionInProgress } from './reports/construction.ts';
import { assetDepreciation } from './reports/depreciation.ts';
import { assetsNotDepreciating } from './reports/not-depreciating.ts';
import { assetReconciliation } from './reports/reconciliation.ts';
import { assetRegister } from './reports/register.ts';
import { assetChanges, assetRollForward } from './reports/roll-forward.ts';
import * as storedTables from './schema/tables.ts';
import { registerMatchesLedger } from './verify.ts';

export const manifest: DbManifest = {
  storedTables,
  reports: [
    assetRegister,
    assetRollForward,
    assetChanges,
    assetDepreciation,
    assetsNotDepreciating,
    constructionInProgress,
    assetReconciliation,
  ],
  checks: [registerMatchesLedger],
};
