import type { Duty, Permission, Permissions } from './permissions.ts';

export interface Role {
  readonly label: string;
  readonly duties?: readonly Duty[];
  /** Beside those of its duties. */
  readonly permissions?: readonly Permission[];
  /** It cannot be limited to a member or a department. */
  readonly neverScoped?: boolean;
}

/** By the name that a grant stores. */
export type Roles = Readonly<Record<string, Role>>;

/** All the roles and permissions that there are. */
export interface Rights {
  readonly roles: Roles;
  readonly permissions: Permissions;
}

export const EVERYDAY_ROLES: Roles = {
  preparer: { label: 'Preparer', duties: ['reading', 'preparing'] },
  approver: { label: 'Approver', duties: ['reading'], permissions: ['documents.approve'] },
  loader: { label: 'Data loader', permissions: ['tables.read', 'imports.add-codes'], neverScoped: true },
};

const ACCOUNTING: readonly Duty[] = ['reading', 'preparing', 'oversight', 'bookkeeping'];

export const CENTRAL_ROLES: Roles = {
  accountant: { label: 'Accountant', duties: ACCOUNTING },
  controller: { label: 'Controller', duties: ACCOUNTING, permissions: ['books.close', 'funds.override'] },
  auditor: { label: 'Auditor', duties: ['reading', 'oversight'], permissions: ['people.read'] },
  administrator: { label: 'Administrator', duties: [...ACCOUNTING, 'administering'], neverScoped: true },
};

/** A role that is stored but no longer declared gives nothing. */
export function gives({ roles, permissions }: Rights, role: string, permission: Permission): boolean {
  const { duties = [], permissions: named = [] } = roles[role] ?? {};
  return named.includes(permission) || duties.some((duty) => duty === permissions[permission]?.partOf);
}

/** Those that give all of them. */
export const rolesWith = (rights: Rights, ...permissions: Permission[]): string[] =>
  Object.keys(rights.roles).filter((role) => permissions.every((permission) => gives(rights, role, permission)));

export const isInstitutionWide = ({ permissions }: Rights, permission: Permission): boolean =>
  permissions[permission]?.institutionWide === true;

export const labelOfRole = ({ roles }: Rights, role: string): string => roles[role]?.label ?? role;
