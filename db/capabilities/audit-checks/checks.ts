import { bankChanges } from './bank-changes.ts';
import type { Check } from './check.ts';
import { duplicateInvoices } from './duplicate-invoices.ts';
import { grantTransfers } from './grant-transfers.ts';
import { overrides } from './overrides.ts';
import { roleConflicts } from './role-conflicts.ts';
import { splitPurchases } from './split-purchases.ts';

export const CHECKS: readonly Check[] = [
  duplicateInvoices,
  splitPurchases,
  bankChanges,
  grantTransfers,
  overrides,
  roleConflicts,
];
