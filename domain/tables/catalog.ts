import { roleGrants, users } from '../access/tables.ts';
import * as ledger from '../ledger/tables.ts';
import { vendors } from '../payables/tables.ts';
import * as payRules from '../payroll/rule-tables.ts';
import * as payroll from '../payroll/tables.ts';
import { notFound } from '../problem.ts';
import { delegations, desks, holidays, offices, signers } from '../routing/tables.ts';
import { departments, institution, members, periods } from './organization.ts';
import type { ReferenceTable } from './reference-table.ts';

export const TABLES: readonly ReferenceTable[] = [
  institution,
  members,
  departments,
  periods,
  holidays,
  ledger.accounts,
  ledger.funds,
  ledger.objects,
  ledger.objectCategories,
  ledger.glAccounts,
  ledger.banks,
  ledger.programs,
  ledger.appropriations,
  ledger.grants,
  ledger.projects,
  payroll.tasks,
  vendors,
  payroll.employees,
  payroll.positions,
  payroll.titleCodes,
  payroll.locations,
  payRules.payrollMembers,
  payRules.aaCodes,
  payRules.aaBenefits,
  payRules.aaOverrides,
  payRules.earningCodes,
  payRules.workStudy,
  payRules.benefits,
  payroll.carriers,
  payroll.deductionRecipients,
  payroll.justifications,
  offices,
  desks,
  signers,
  delegations,
  users,
  roleGrants,
];

const byName = new Map(TABLES.map((table) => [table.name, table]));

export function tableNamed(name: string): ReferenceTable {
  const table = byName.get(name);
  if (!table) throw notFound(`table named "${name}"`);
  return table;
}
