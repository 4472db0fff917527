import type { Family } from '../../engine/documents/outline.ts';

export const PAYROLL_FAMILY: Family = { name: 'payroll', label: 'Payroll' };
