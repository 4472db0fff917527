import type { DbManifest } from '../../engine/manifest.ts';
import { batchSummary, suspendedLines, transactionActivity } from './reports/batches.ts';
import { corrections, deletions } from './reports/corrections.ts';
import { BATCH_PRESETS } from './reports/presets.ts';
import { batchesAreIntact } from './verify.ts';

export const manifest: DbManifest = {
  reports: [transactionActivity, batchSummary, suspendedLines, corrections, deletions],
  presets: BATCH_PRESETS,
  checks: [batchesAreIntact],
};
