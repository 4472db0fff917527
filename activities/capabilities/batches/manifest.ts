import { batchRelease } from '../../../domain/capabilities/batches/batch-release.ts';
import type { ActivityManifest } from '../../engine/manifest.ts';
import { noBatchUnfinished } from './closing-advice.ts';
import { batchImport } from './import-batch.ts';
import { batchReleaseHooks } from './release-hooks.ts';

export const manifest: ActivityManifest = {
  hooks: {
    [batchRelease.name]: batchReleaseHooks,
  },
  imports: [batchImport],
  closingAdvice: [noBatchUnfinished],
};
