import assert from 'node:assert';
import { type CalendarDate, formatDate, periodCode } from '../calendar.ts';
import { invalid, type Problem, problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { departments, members, periods } from '../tables/organization.ts';
import type { ReferenceTable } from '../tables/reference-table.ts';
import { labelOf, standingOf } from '../tables/row.ts';
import { unusable } from '../tables/usable.ts';
import type { GlPurpose } from './gl-purposes.ts';
import {
  type Account,
  accounts,
  appropriations,
  banks,
  type ControlLevel,
  funds,
  glAccounts,
  grants,
  isPooled,
  objects,
  programs,
  projects,
} from './tables.ts';

/** What an account looks up, with inheritance settled. */
export interface Coding {
  readonly account: Account;
  /** The account whose budget it spends: itself, or its parent. */
  readonly budgetAccount: Account;
  readonly member: string;
  readonly department: string;
  readonly fund: string;
  readonly bank: string | null;
  readonly program: string | null;
  readonly appropriation: string | null;
  readonly grant: string | null;
  readonly project: string | null;
  readonly control: ControlLevel;
  readonly checkCash: boolean;
}

export function codingOf(lookups: Lookups, code: string): Coding {
  const account = lookups.get(accounts, code);
  assert(account.department !== null && account.fund !== null, 'A saved account has a department and a fund.');
  const parent = lookups.find(accounts, account.parent);
  const fund = lookups.get(funds, account.fund);
  const inherited = <Name extends keyof Account>(name: Name) => account[name] ?? parent?.[name] ?? null;
  const budgetAccount = parent && !account.ownBudget ? parent : account;
  const cashControl = inherited('cashControl');
  return {
    account,
    budgetAccount,
    member: lookups.get(departments, account.department).member,
    department: account.department,
    fund: fund.code,
    bank: inherited('bank') ?? fund.bank,
    program: inherited('program'),
    appropriation: inherited('appropriation'),
    grant: inherited('grant'),
    project: inherited('project'),
    // A shared budget is guarded by its owner's rule, which a support account cannot loosen.
    control: budgetAccount.control ?? parent?.control ?? fund.control,
    checkCash: cashControl === null ? fund.checkCash : cashControl === 'checked',
  };
}

/** As much of a coding as routing and access depend on. */
export interface Place extends Pick<Coding, 'member' | 'department' | 'grant'> {
  readonly fund: string | null;
}

/** Where a charge belongs: with its account, or in the department that answers for it, if one is named. */
export function placeOf(lookups: Lookups, charge: { account: string | null; department?: string }): Place {
  const coding = charge.account === null ? undefined : codingOf(lookups, charge.account);
  const { code: department, member } = lookups.get(departments, charge.department ?? coding?.department ?? '');
  return { member, department, fund: coding?.fund ?? null, grant: coding?.grant ?? null };
}

/** An account can be charged only while everything that it looks up can be used too. */
export function codingProblems(lookups: Lookups, code: string, on: CalendarDate, field: string | null): Problem[] {
  const coding = codingOf(lookups, code);
  const { account, member, department, fund, bank, program, appropriation, grant, project } = coding;
  const lookedUp: [ReferenceTable, string | null][] = [
    [members, member],
    [accounts, account.parent],
    [departments, department],
    [funds, fund],
    [banks, bank],
    [programs, program],
    [appropriations, appropriation],
    [grants, grant],
    [projects, project],
  ];
  const problems = lookedUp.flatMap(([table, key]) => {
    const row = lookups.find(table, key);
    return row ? unusable(table.noun, row, on, field) : [];
  });
  const { control } = coding;
  if (isPooled(control) && coding[control] === null) {
    const message = `Account ${labelOf(account)} is controlled by ${control}, but names none.`;
    problems.push(problem(`${control}_missing`, field, message, 'Have its budget control changed.'));
  }
  return problems;
}

export const isExpense = (lookups: Lookups, object: string): boolean =>
  lookups.get(glAccounts, lookups.get(objects, object).gl).type === 'expense';

export function glFor(lookups: Lookups, purpose: GlPurpose): string {
  const gl = lookups
    .all(glAccounts)
    .find((row) => row.purpose === purpose && standingOf(row, lookups.today) === 'active');
  if (gl) return gl.code;
  throw invalid(
    'gl_missing',
    null,
    `No active GL account is used for ${purpose}.`,
    'Give one that purpose in the GL accounts.',
  );
}

export function periodProblems(
  lookups: Lookups,
  date: CalendarDate,
  field: string | null,
  fiscalPeriod = lookups.periodOf(date),
): Problem[] {
  const period = lookups.find(periods, periodCode(fiscalPeriod));
  if (!period) {
    return [
      problem('no_period', field, `No period covers ${formatDate(date)}.`, 'Use another date, or have it added.'),
    ];
  }
  if (period.status === 'open') return [];
  const remedy = period.status === 'final' ? 'Use an open period.' : 'Use an open period, or have it reopened.';
  return [problem('period_closed', field, `${period.name} is closed.`, remedy)];
}
