import type { DomainManifest } from '../../engine/manifest.ts';
import { billing } from './billing.ts';
import { budgetTransfer } from './budget-transfer.ts';
import { cashReceipt } from './cash-receipt.ts';
import { ACCOUNTING_RULES } from './explanations.ts';
import { journal } from './journal.ts';
import { journalReversal } from './journal-reversal.ts';
import { returnedCheck } from './returned-check.ts';
import { STANDARD_CODES } from './standard-codes.ts';
import { transactionCodes } from './transaction-codes.ts';

export const manifest: DomainManifest = {
  documentTypes: [budgetTransfer, journal, journalReversal, billing, cashReceipt, returnedCheck],
  tables: [transactionCodes],
  standardRows: [[transactionCodes, STANDARD_CODES]],
  explanations: { 'Accounting documents': ACCOUNTING_RULES },
  adjustableRules: { late_deposit: 'Deposited late', crosses_appropriations: 'Budget moved between appropriations' },
  relations: { returns: { earlier: 'Returns a check from', later: 'A check came back on' } },
};
