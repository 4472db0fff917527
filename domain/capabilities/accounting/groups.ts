import type { Family } from '../../engine/documents/outline.ts';

export const ACCOUNTING_FAMILY: Family = { name: 'accounting', label: 'Accounting' };

export const RECEIPT_FAMILY: Family = { name: 'receipts', label: 'Receipt' };
