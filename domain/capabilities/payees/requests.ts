import { defineRequestType } from '../../engine/changes/request.ts';

export const payablesRequest = defineRequestType({
  name: 'payables-request',
  title: 'Payables request',
  description: 'Changes who is paid, or on what terms: vendors, employees’ banks, tolerances and interest.',
  prefix: 'PYR',
  permission: 'books.audit',
  requestedWith: ['chart.write', 'imports.add-codes', 'payees.read'],
});

export const payrollRequest = defineRequestType({
  name: 'payroll-request',
  title: 'Payroll request',
  description: 'Loads or settles a payroll, or changes employees, payroll’s banks or the budgets of positions.',
  prefix: 'PLR',
  permission: 'pay.read',
  requestedWith: ['payroll.write'],
});
