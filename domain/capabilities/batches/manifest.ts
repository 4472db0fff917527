import type { DomainManifest } from '../../engine/manifest.ts';
import { BATCH_PERMISSIONS, BATCH_ROLES } from './access.ts';
import { batchRelease } from './batch-release.ts';
import { BATCHES_RULES } from './explanations.ts';
import { BATCH_WORDS } from './history-words.ts';

export const manifest: DomainManifest = {
  documentTypes: [batchRelease],
  permissions: BATCH_PERMISSIONS,
  roles: BATCH_ROLES,
  tokenScopes: { batches: { label: 'Batches', allows: 'Enter and release batches' } },
  explanations: { Batches: BATCHES_RULES },
  historyWords: BATCH_WORDS,
};
