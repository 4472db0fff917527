import type { DocumentType } from '../../engine/documents/document-type.ts';
import { allocation } from '../allocation/allocation.ts';
import { allocationReversal } from '../allocation/allocation-reversal.ts';
import { batchRelease } from '../batches/batch-release.ts';
import { billing } from './billing.ts';
import { budgetTransfer } from './budget-transfer.ts';
import { cashReceipt } from './cash-receipt.ts';
import { journal } from './journal.ts';
import { journalReversal } from './journal-reversal.ts';
import { returnedCheck } from './returned-check.ts';

export const ACCOUNTING_DOCUMENT_TYPES: readonly DocumentType[] = [
  budgetTransfer,
  journal,
  journalReversal,
  billing,
  allocation,
  allocationReversal,
  batchRelease,
  cashReceipt,
  returnedCheck,
];
