import type { Permissions } from '../../engine/access/permissions.ts';
import type { Roles } from '../../engine/access/roles.ts';

export const PAY_PERMISSIONS = {
  'pay.read': { showsRecords: true },
  'payroll.write': { institutionWide: true },
} as const satisfies Permissions;

declare module '../../engine/access/permissions.ts' {
  interface KnownPermissions extends Record<keyof typeof PAY_PERMISSIONS, true> {}
}

export const PAY_ROLES: Roles = {
  'pay-viewer': { label: 'Pay viewer', permissions: ['tables.read', 'pay.read'] },
};
