// Each role, and people from other departments and members. The groups follow the roles in docs/administrators/access.md.

export const EXTRA_PEOPLE = {
  users: ['accountant', 'loader', 'marine-clerk', 'roleless', 'officer', 'pay-viewer'].map((code) => ({
    code,
    name: code,
  })),
  roles: [
    { user: 'accountant', role: 'accountant' },
    { user: 'loader', role: 'loader' },
    { user: 'officer', role: 'payroll' },
    { user: 'pay-viewer', role: 'pay-viewer' },
    { user: 'marine-clerk', role: 'preparer', department: 'MARINE' },
  ],
};

export const NOBODY: string[] = [];
export const ADMINISTRATORS = ['admin'];
export const BOOKKEEPERS = [...ADMINISTRATORS, 'accountant', 'controller'];
export const OVERSEERS = [...BOOKKEEPERS, 'auditor'];
export const PROPERTY_OFFICE = [...BOOKKEEPERS, 'property'];
export const APPROVERS = ['chem-deputy', 'phys-head', 'property'];

export const CHEMISTRY_PREPARERS = [...PROPERTY_OFFICE, 'clerk', 'disburser', 'keyer'];
export const PREPARERS = [...CHEMISTRY_PREPARERS, 'marine-clerk', 'coast-accountant'];

/** Of documents, accounts and assets. */
export const CHEMISTRY_READERS = [...CHEMISTRY_PREPARERS, 'auditor', 'chem-deputy', 'officer', 'treasurer'];
export const READERS = [...CHEMISTRY_READERS, 'phys-head', 'marine-clerk', 'coast-accountant'];

export const TABLE_READERS = [...READERS, 'loader', 'pay-viewer'];
export const EVERYONE = [...TABLE_READERS, 'roleless'];
