export type Permission =
  | 'documents.read'
  | 'documents.prepare'
  | 'documents.approve'
  | 'ledger.read'
  | 'ledger.load'
  | 'reports.run'
  | 'tables.read'
  | 'chart.write'
  | 'imports.add-codes'
  | 'pay.read'
  | 'payroll.write'
  | 'assets.read'
  | 'assets.keep'
  | 'assets.manage'
  | 'inventory.read'
  | 'inventory.keep'
  | 'inventory.manage'
  | 'payments.read'
  | 'payments.run'
  | 'payments.release'
  | 'payees.read'
  | 'routing.write'
  | 'people.read'
  | 'people.write'
  | 'allocations.read'
  | 'batches.enter'
  | 'feeds.read'
  | 'feeds.run'
  | 'funds.override'
  | 'books.close'
  | 'books.audit';

const READING = ['documents.read', 'ledger.read', 'tables.read', 'assets.read'] as const;
const OVERSIGHT = [
  ...READING,
  'reports.run',
  'books.audit',
  'payments.read',
  'allocations.read',
  'feeds.read',
  'inventory.read',
] as const;
const PREPARING = ['documents.prepare', 'assets.keep'] as const;
const BOOKKEEPING = [
  ...PREPARING,
  'ledger.load',
  'chart.write',
  'imports.add-codes',
  'assets.manage',
  'batches.enter',
  'feeds.run',
  'inventory.keep',
  'inventory.manage',
] as const;
const PAYING = ['payments.read', 'payees.read', 'reports.run'] as const;

export const ROLES = {
  preparer: { label: 'Preparer', permissions: [...READING, ...PREPARING] },
  approver: { label: 'Approver', permissions: [...READING, 'documents.approve'] },
  loader: { label: 'Data loader', permissions: ['tables.read', 'imports.add-codes'] },
  'batch-clerk': { label: 'Batch clerk', permissions: [...READING, 'documents.prepare', 'batches.enter'] },
  'cost-accountant': { label: 'Cost accountant', permissions: [...READING, 'documents.prepare', 'allocations.read'] },
  'pay-viewer': { label: 'Pay viewer', permissions: ['tables.read', 'pay.read'] },
  payroll: { label: 'Payroll officer', permissions: [...READING, 'pay.read', 'payroll.write'] },
  property: { label: 'Property officer', permissions: [...READING, ...PREPARING, 'assets.manage', 'reports.run'] },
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
  payables: { label: 'Payables officer', permissions: [...READING, ...PREPARING, ...PAYING, 'payments.run'] },
  treasurer: { label: 'Treasurer', permissions: [...READING, ...PAYING, 'payments.release'] },
  accountant: { label: 'Accountant', permissions: [...OVERSIGHT, ...BOOKKEEPING] },
  controller: { label: 'Controller', permissions: [...OVERSIGHT, ...BOOKKEEPING, 'books.close', 'funds.override'] },
  auditor: { label: 'Auditor', permissions: [...OVERSIGHT, 'people.read'] },
  administrator: {
    label: 'Administrator',
    permissions: [
      ...OVERSIGHT,
      ...BOOKKEEPING,
      'payments.run',
      'books.close',
      'routing.write',
      'people.read',
      'people.write',
    ],
  },
} as const satisfies Record<string, { label: string; permissions: readonly Permission[] }>;

export type Role = keyof typeof ROLES;

export const rolesWith = (permission: Permission): Role[] =>
  (Object.keys(ROLES) as Role[]).filter((role) => ROLES[role].permissions.some((one) => one === permission));

/** These change or reveal what the whole institution shares, so a role limited to a part of it does not give them. */
export const INSTITUTION_WIDE: readonly Permission[] = [
  'ledger.load',
  'chart.write',
  'imports.add-codes',
  'payroll.write',
  'assets.manage',
  'inventory.manage',
  'payments.read',
  'payments.run',
  'payments.release',
  'payees.read',
  'routing.write',
  'people.read',
  'people.write',
  'allocations.read',
  'feeds.read',
  'feeds.run',
  'funds.override',
  'books.close',
  'books.audit',
];
