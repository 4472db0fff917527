import { transactionCodes } from '../../capabilities/accounting/transaction-codes.ts';
import { allocationPools, allocationTargets } from '../../capabilities/allocation/tables.ts';
import * as assets from '../../capabilities/assets/tables.ts';
import { feedFields, feedProfiles, feedRules, feedValues } from '../../capabilities/feeds/tables.ts';
import { interestOverrides, interestPolicies, interestRates } from '../../capabilities/payables/interest/tables.ts';
import { paymentSettings, vendors } from '../../capabilities/payables/tables.ts';
import { aaBenefits, aaCodes, aaOverrides } from '../../capabilities/payroll/aa-tables.ts';
import { benefits, payrollMembers } from '../../capabilities/payroll/benefit-tables.ts';
import { earningCodes, workStudy } from '../../capabilities/payroll/earning-tables.ts';
import * as payroll from '../../capabilities/payroll/tables.ts';
import { INVENTORY_TABLES } from '../../capabilities/supplies/tables.ts';
import { groupRoles, roleGrants, users } from '../access/tables.ts';
import { reportControls } from '../delivery/controls.ts';
import { allotments, organizationControls } from '../ledger/controls.ts';
import { editSeverities } from '../ledger/severities.ts';
import * as ledger from '../ledger/tables.ts';
import { notFound } from '../problem.ts';
import { delegations, desks, offices, signers } from '../routing/tables.ts';
import { holidays } from './holidays.ts';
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
  allotments,
  transactionCodes,
  organizationControls,
  editSeverities,
  reportControls,
  allocationPools,
  allocationTargets,
  feedProfiles,
  feedFields,
  feedRules,
  feedValues,
  vendors,
  paymentSettings,
  interestPolicies,
  interestRates,
  interestOverrides,
  payroll.employees,
  payroll.positions,
  payroll.titleCodes,
  payroll.locations,
  payrollMembers,
  aaCodes,
  aaBenefits,
  aaOverrides,
  earningCodes,
  workStudy,
  benefits,
  payroll.carriers,
  payroll.deductionRecipients,
  payroll.justifications,
  assets.assetClasses,
  assets.capitalThresholds,
  assets.buildings,
  assets.disposalReasons,
  assets.assetRestrictions,
  ...INVENTORY_TABLES,
  offices,
  desks,
  signers,
  delegations,
  users,
  roleGrants,
  groupRoles,
];

const byName = new Map(TABLES.map((table) => [table.name, table]));

export function tableNamed(name: string): ReferenceTable {
  const table = byName.get(name);
  if (!table) throw notFound(`table named "${name}"`);
  return table;
}
