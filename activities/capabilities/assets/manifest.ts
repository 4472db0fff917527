import { ASSET_DOCUMENT_TYPES } from '../../../domain/capabilities/assets/documents/types.ts';
import type { ActivityManifest } from '../../engine/manifest.ts';
import { assetHooks } from './asset-hooks.ts';
import { depreciationHasRun } from './closing-advice.ts';
import { assetRecordHooks } from './document-records.ts';
import { assetImport } from './import-assets.ts';
import { addPropertyPath } from './property-path.ts';

export const manifest: ActivityManifest = {
  hooks: Object.fromEntries(
    ASSET_DOCUMENT_TYPES.map((type) => [type.name, { ...assetHooks(type), ...assetRecordHooks }]),
  ),
  imports: [assetImport],
  setUpSteps: [addPropertyPath],
  closingAdvice: [depreciationHasRun],
};
