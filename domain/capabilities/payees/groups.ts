import type { TableGroup } from '../../engine/tables/outline.ts';
import { payablesRequest, payrollRequest } from './requests.ts';

export const PAYABLES_TABLES: TableGroup = {
  title: 'Payables',
  read: 'tables.read',
  write: 'chart.write',
  request: payablesRequest.name,
};

export const PAYROLL_TABLES: TableGroup = {
  title: 'Payroll',
  read: 'pay.read',
  write: 'payroll.write',
  request: payrollRequest.name,
};
