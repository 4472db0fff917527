import type { Permissions } from '../../engine/access/permissions.ts';
import type { Roles } from '../../engine/access/roles.ts';

export const ALLOCATION_PERMISSIONS = {
  'allocations.read': { partOf: 'oversight', institutionWide: true },
} as const satisfies Permissions;

declare module '../../engine/access/permissions.ts' {
  interface KnownPermissions extends Record<keyof typeof ALLOCATION_PERMISSIONS, true> {}
}

export const ALLOCATION_ROLES: Roles = {
  'cost-accountant': {
    label: 'Cost accountant',
    duties: ['reading'],
    permissions: ['documents.prepare', 'allocations.read'],
  },
};
