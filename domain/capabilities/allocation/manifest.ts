import type { DomainManifest } from '../../engine/manifest.ts';
import { ALLOCATION_PERMISSIONS, ALLOCATION_ROLES } from './access.ts';
import { allocation } from './allocation.ts';
import { allocationReversal } from './allocation-reversal.ts';
import { ALLOCATION_RULES } from './explanations.ts';
import { allocationPools, allocationTargets } from './tables.ts';

export const manifest: DomainManifest = {
  documentTypes: [allocation, allocationReversal],
  tables: [allocationPools, allocationTargets],
  permissions: ALLOCATION_PERMISSIONS,
  roles: ALLOCATION_ROLES,
  explanations: { 'Cost allocation': ALLOCATION_RULES },
};
