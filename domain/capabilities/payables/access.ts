import type { Permissions } from '../../engine/access/permissions.ts';
import type { Roles } from '../../engine/access/roles.ts';

export const PAYABLES_PERMISSIONS = {
  'payments.read': { partOf: 'oversight', institutionWide: true, showsRecords: true },
  'payments.run': { partOf: 'administering', institutionWide: true },
  'payments.release': { institutionWide: true },
} as const satisfies Permissions;

declare module '../../engine/access/permissions.ts' {
  interface KnownPermissions extends Record<keyof typeof PAYABLES_PERMISSIONS, true> {}
}

const PAYING = ['payments.read', 'documents.confidential', 'payees.read', 'reports.run'] as const;

export const PAYABLES_ROLES: Roles = {
  payables: { label: 'Payables officer', duties: ['reading', 'preparing'], permissions: [...PAYING, 'payments.run'] },
  treasurer: { label: 'Treasurer', duties: ['reading'], permissions: [...PAYING, 'payments.release'] },
};
