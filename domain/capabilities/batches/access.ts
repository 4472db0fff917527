import type { Permissions } from '../../engine/access/permissions.ts';
import type { Roles } from '../../engine/access/roles.ts';

export const BATCH_PERMISSIONS = {
  'batches.enter': { partOf: 'bookkeeping' },
} as const satisfies Permissions;

declare module '../../engine/access/permissions.ts' {
  interface KnownPermissions extends Record<keyof typeof BATCH_PERMISSIONS, true> {}
}

export const BATCH_ROLES: Roles = {
  'batch-clerk': { label: 'Batch clerk', duties: ['reading'], permissions: ['documents.prepare', 'batches.enter'] },
};
