import { boolean, choice, code, optional, reference } from '../../engine/fields.ts';
import { codingOf } from '../../engine/ledger/coding.ts';
import { banks, glAccounts } from '../../engine/ledger/tables.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { defineTable } from '../../engine/tables/reference-table.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { PAYROLL_TABLES } from '../payees/groups.ts';

/** The employer's costs that a pay file can carry, each in a column of its own. */
export const BENEFIT_NAMES = {
  longevity: 'Longevity',
  fica: 'FICA',
  trs: 'TRS',
  trs90: 'TRS first 90 days',
  trsCare: 'TRS Care',
  trsSurcharge: 'TRS surcharge',
  orp: 'ORP',
  orpSupplement: 'ORP supplement',
  orpSystem: 'ORP system supplement',
  insurance: 'Group insurance',
  wci: 'Workers’ compensation',
  uci: 'Unemployment insurance',
  leave: 'Leave',
  csrs: 'Civil service retirement',
  federalInsurance: 'Federal insurance',
  otherCharges: 'Other charges',
} as const;
export type BenefitCode = keyof typeof BENEFIT_NAMES;

function liabilityProblems(lookups: Lookups, gls: Readonly<Record<string, string | null>>): Problem[] {
  return Object.entries(gls).flatMap(([field, code]) => {
    const gl = lookups.find(glAccounts, code);
    if (gl?.purpose === 'payables')
      return [problem('gl_protected', field, `${labelOf(gl)} holds only what vouchers owe.`, 'Choose another.')];
    if (!gl || ['asset', 'liability'].includes(gl.type)) return [];
    return [problem('gl_type', field, 'That is neither a liability nor an asset.', 'Choose a GL account that is.')];
  });
}

export const benefits = defineTable({
  name: 'benefits',
  title: 'Benefits',
  noun: 'benefit',
  description: 'Where each of the employer’s costs is charged and owed.',
  group: PAYROLL_TABLES,
  fields: {
    benefit: choice('Benefit', BENEFIT_NAMES),
    object: reference('Object code', 'objects'),
    liability: optional(
      reference('Owed in', 'gl-accounts', { hint: 'Blank for what is paid to the employee, like longevity.' }),
    ),
    statePaysLater: boolean('The state pays it at month end', {
      hint: 'Until then it is owed in the state employer-pay account.',
    }),
    carrier: optional(reference('Carrier', 'carriers')),
  },
  listed: ['benefit', 'object', 'liability'],
  alwaysLoaded: true,
  derive: ({ benefit }) => ({ code: benefit, name: BENEFIT_NAMES[benefit] }),
  rules: ({ liability }, lookups) => liabilityProblems(lookups, { liability }),
});

export const payrollMembers = defineTable({
  name: 'payroll-members',
  title: 'Payroll accounts',
  noun: 'set of payroll accounts',
  description: 'Each member’s clearing, liability and default accounts.',
  group: PAYROLL_TABLES,
  fields: {
    member: reference('Member', 'members'),
    fund: reference('Payroll fund', 'funds', { hint: 'Holds the clearing and liability balances.' }),
    bank: reference('Payroll bank', 'banks'),
    payOwed: reference('Pay owed', 'gl-accounts'),
    clearing: reference('Transfer clearing', 'gl-accounts'),
    stateEmployerPay: reference('State employer-pay', 'gl-accounts'),
    defaultAccount: reference('Default account', 'accounts', {
      hint: 'Takes pay whose own account cannot be charged.',
    }),
    defaultAa: code('Default AA code'),
    benefitsObject: reference('Object code for encumbered benefits', 'objects'),
    salarySavingsAccount: optional(
      reference('Salary savings account', 'accounts', { hint: 'Takes the budget that vacant positions do not use.' }),
    ),
    encumberVacant: boolean('Encumber vacant positions'),
    needsProject: boolean('Pay needs a project and a task'),
  },
  listed: ['member', 'fund', 'bank', 'defaultAccount'],
  governed: {},
  alwaysLoaded: true,
  derive: ({ member }) => ({ code: member, name: `Payroll of member ${member}` }),
  rules({ member, payOwed, clearing, stateEmployerPay, bank, defaultAccount }, lookups) {
    const problems = liabilityProblems(lookups, { payOwed, clearing, stateEmployerPay });
    if (lookups.get(banks, bank).atTreasury)
      problems.push(problem('state_bank', 'bank', 'The payroll bank must be a local one.', 'Choose another.'));
    if (codingOf(lookups, defaultAccount).member !== member)
      problems.push(problem('other_member', 'defaultAccount', 'That account is another member’s.', 'Choose another.'));
    return problems;
  },
});
