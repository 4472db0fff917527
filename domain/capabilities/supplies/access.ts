import type { Permissions } from '../../engine/access/permissions.ts';
import type { Roles } from '../../engine/access/roles.ts';

export const SUPPLIES_PERMISSIONS = {
  'inventory.read': { partOf: 'oversight' },
  'inventory.keep': { partOf: 'bookkeeping' },
  'inventory.manage': { partOf: 'bookkeeping', institutionWide: true },
} as const satisfies Permissions;

declare module '../../engine/access/permissions.ts' {
  interface KnownPermissions extends Record<keyof typeof SUPPLIES_PERMISSIONS, true> {}
}

export const SUPPLIES_ROLES: Roles = {
  storekeeper: {
    label: 'Storekeeper',
    permissions: [
      'documents.read',
      'documents.prepare',
      'ledger.read',
      'tables.read',
      'reports.run',
      'inventory.read',
      'inventory.keep',
    ],
  },
};
