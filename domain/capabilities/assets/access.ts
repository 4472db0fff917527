import type { Permissions } from '../../engine/access/permissions.ts';
import type { Roles } from '../../engine/access/roles.ts';

export const ASSET_PERMISSIONS = {
  'assets.read': { partOf: 'reading', showsRecords: true },
  'assets.keep': { partOf: 'preparing' },
  'assets.manage': { partOf: 'bookkeeping', institutionWide: true },
} as const satisfies Permissions;

declare module '../../engine/access/permissions.ts' {
  interface KnownPermissions extends Record<keyof typeof ASSET_PERMISSIONS, true> {}
}

export const ASSET_ROLES: Roles = {
  property: {
    label: 'Property officer',
    duties: ['reading', 'preparing'],
    permissions: ['assets.manage', 'reports.run'],
  },
};
