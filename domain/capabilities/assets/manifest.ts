import type { DomainManifest } from '../../engine/manifest.ts';
import { ASSET_PERMISSIONS, ASSET_ROLES } from './access.ts';
import { ASSET_DOCUMENT_TYPES } from './documents/types.ts';
import { ASSETS_RULES } from './explanations.ts';
import { ASSET_PURPOSES, ASSET_REGISTER } from './gl-purposes.ts';
import { STANDARD_ASSET_ROWS } from './standard-rows.ts';
import { assetClasses, assetRestrictions, buildings, capitalThresholds, disposalReasons } from './tables.ts';

export const manifest: DomainManifest = {
  documentTypes: ASSET_DOCUMENT_TYPES,
  tables: [assetClasses, capitalThresholds, buildings, disposalReasons, assetRestrictions],
  standardRows: STANDARD_ASSET_ROWS,
  permissions: ASSET_PERMISSIONS,
  roles: ASSET_ROLES,
  tokenScopes: { assets: { label: 'Assets', allows: 'The register, counts and depreciation' } },
  glPurposes: ASSET_PURPOSES,
  subledgers: [ASSET_REGISTER],
  explanations: { 'Fixed assets': ASSETS_RULES },
  relations: { capitalizes: { earlier: 'Capitalizes', later: 'Capitalized by' } },
};
