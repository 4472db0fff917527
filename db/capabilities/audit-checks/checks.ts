import { bankChanges } from './bank-changes.ts';
import type { Check } from './check.ts';
import { confirmedPayees } from './confirmed-payees.ts';
import { duplicateInvoices } from './duplicate-invoices.ts';
import { grantTransfers } from './grant-transfers.ts';
import { knownPasswords } from './known-passwords.ts';
import { lateBalances } from './late-balances.ts';
import { leftLive } from './left-live.ts';
import { loneChanges } from './lone-changes.ts';
import { outsidePayments } from './outside-payments.ts';
import { overrides } from './overrides.ts';
import { ownReceipts } from './own-receipts.ts';
import { payeeChanges } from './payee-changes.ts';
import { roleConflicts } from './role-conflicts.ts';
import { serverAccess } from './server-access.ts';
import { sharedDetails } from './shared-details.ts';
import { shrunkQuorums } from './shrunk-quorums.ts';
import { splitPurchases } from './split-purchases.ts';

export const CHECKS: readonly Check[] = [
  duplicateInvoices,
  splitPurchases,
  bankChanges,
  payeeChanges,
  confirmedPayees,
  sharedDetails,
  grantTransfers,
  overrides,
  roleConflicts,
  ownReceipts,
  outsidePayments,
  loneChanges,
  lateBalances,
  shrunkQuorums,
  leftLive,
  serverAccess,
  knownPasswords,
];
