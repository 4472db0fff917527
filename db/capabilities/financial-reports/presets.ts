import type { Preset } from '../../engine/reports/preset.ts';
import { presetsOf } from '../../engine/reports/preset.ts';

const register = presetsOf('transaction-register', { when: 'this-month' });
const daily = presetsOf('transaction-register', { when: 'today' });
const budget = presetsOf('budget-status');
const appropriation = presetsOf('appropriation-status');
const cash = presetsOf('cash-status');
const revenue = presetsOf('revenue-status');
const trialBalance = presetsOf('trial-balance');
const grant = presetsOf('grant-status');
const project = presetsOf('project-status');

export const FINANCIAL_PRESETS: readonly Preset[] = [
  daily('MBP401', 'Receipts register', { register: 'receipts' }),
  daily('MBP402', 'Encumbrance register', { register: 'encumbrances' }),
  daily('MBP403', 'Expenditure register', { register: 'expenditures' }),
  daily('MBP404', 'Journal register', { register: 'journals' }),
  daily('MBP405', 'Detail by department', { groupBy: 'department' }),
  register('MBP406', 'Treasury cash register', { register: 'cash' }),
  daily('DAFR8240', 'The day’s transactions'),
  register('DAFR7710', 'Cash transactions by fund', { register: 'cash' }),
  daily('DAFR8110', 'Treasury cash by fund, member and batch', { register: 'cash' }),
  register('DAFR8210', 'Budget and spending transactions by account', { groupBy: 'account' }),
  register('DAFR7570', 'Revenue transactions by account', { groupBy: 'account', side: 'revenue', kind: 'actual' }),
  register('DAFR8230', 'Grant transactions', { groupBy: 'grant' }),
  register('DAFR8260', 'Project transactions', { groupBy: 'project' }),

  budget('MBP440', 'Department budgets by object', {
    organizationLevel: 'department',
    fundLevel: 'fund',
    objectLevel: 'object',
  }),
  budget('MBP442', 'Budgets by cost center', { organizationLevel: 'account', fundLevel: 'fund', leadWith: 'fund' }),
  budget('MBP444', 'Operating budgets by program', { organizationLevel: 'department', programLevel: 'program' }),
  budget('MBP445', 'Capital budgets by program', {
    organizationLevel: 'department',
    programLevel: 'program',
    fundType: 'plant',
  }),
  budget('DAFR8280', 'Spending by organization and object', { organizationLevel: 'department', objectLevel: 'object' }),
  budget('DAFR8290', 'Spending by appropriation and object', {
    organizationLevel: 'none',
    programLevel: 'appropriation',
    objectLevel: 'object',
  }),
  budget('DAFR8360', 'Spending by fund, account and object', {
    fundLevel: 'fund',
    objectLevel: 'object',
    leadWith: 'fund',
  }),
  budget('DAFR8790', 'Spending by program and object', {
    organizationLevel: 'none',
    programLevel: 'program',
    objectLevel: 'object',
  }),
  appropriation('DAFR8010', 'Appropriation status'),
  appropriation('DAFR8020', 'Appropriations in deficit', { deficitsOnly: 'true' }),
  budget('DAFR8101', 'Spending authority by fund and appropriation', {
    organizationLevel: 'none',
    fundLevel: 'fund',
    programLevel: 'appropriation',
  }),
  cash('DAFR8120', 'Cash by fund, for the month', { when: 'this-month' }),
  revenue('DAFR8300', 'Revenue by organization'),
  revenue('DAFR8310', 'Revenue by program', { organizationLevel: 'none', programLevel: 'program' }),

  grant('DAFR7850', 'Grant status'),
  grant('DAFR7540', 'Grant spending by object', { objectLevel: 'object' }),
  revenue('DAFR7545', 'Revenue by grant', { organizationLevel: 'none', programLevel: 'grant' }),
  project('DAFR8130', 'Project status'),
  project('MBP435', 'Projects by fund', { fundLevel: 'fund' }),
  project('DAFR7660', 'Project spending by object', { objectLevel: 'object' }),
  revenue('DAFR7840', 'Revenue by project', { organizationLevel: 'none', programLevel: 'project' }),

  trialBalance('DAFR8160', 'Trial balance by fund', { by: 'fund' }),
  trialBalance('DAFR8170', 'Trial balance by GL category', { by: 'category' }),
  trialBalance('DAFR8180', 'Trial balance by transaction code', { by: 'code' }),
  presetsOf('account-analysis')('DAFR8250', 'GL account analysis'),

  presetsOf('encumbrance-status')('DAFR8070', 'Encumbrances by object', {
    organizationLevel: 'none',
    objectLevel: 'object',
  }),
];
