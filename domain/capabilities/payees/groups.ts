import type { TableGroup } from '../../engine/tables/outline.ts';

export const PAYABLES_TABLES: TableGroup = { title: 'Payables', read: 'tables.read', write: 'chart.write' };

export const PAYROLL_TABLES: TableGroup = { title: 'Payroll', read: 'pay.read', write: 'payroll.write' };
