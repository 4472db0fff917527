import type { Family } from '../../engine/documents/outline.ts';

export const PAYABLES_FAMILY: Family = { name: 'payables', label: 'Payables' };
