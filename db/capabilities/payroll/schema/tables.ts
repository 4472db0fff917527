import { boolean, date, index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { amount } from '../../../engine/schema/columns.ts';
import { codeOf, common } from '../../../engine/schema/reference-columns.ts';
import {
  accounts,
  appropriations,
  banks,
  departments,
  funds,
  glAccounts,
  members,
  objects,
  projects,
} from '../../../engine/schema/tables.ts';
import { employees, vendors } from '../../payees/schema/tables.ts';

const member = () => codeOf(() => members).notNull();
const gl = () => codeOf(() => glAccounts).notNull();

export const titleCodes = pgTable('title_codes', common());

export const positions = pgTable(
  'positions',
  {
    ...common(),
    department: codeOf(() => departments).notNull(),
    titleCode: codeOf(() => titleCodes).notNull(),
    employee: codeOf(() => employees),
  },
  (table) => [index().on(table.employee)],
);

export const tasks = pgTable('tasks', { ...common(), project: codeOf(() => projects).notNull() });

export const carriers = pgTable('carriers', { ...common(), kind: text().notNull(), vendor: codeOf(() => vendors) });

export const deductionRecipients = pgTable('deduction_recipients', {
  ...common(),
  deduction: text().notNull(),
  address: text(),
  vendor: codeOf(() => vendors),
});

export const justifications = pgTable('justifications', { ...common(), needsNote: boolean().notNull() });

export const benefits = pgTable('benefits', {
  ...common(),
  benefit: text().notNull(),
  object: codeOf(() => objects).notNull(),
  liability: codeOf(() => glAccounts),
  statePaysLater: boolean().notNull(),
  carrier: codeOf(() => carriers),
});

export const payrollMembers = pgTable('payroll_members', {
  ...common(),
  member: member(),
  fund: codeOf(() => funds).notNull(),
  bank: codeOf(() => banks).notNull(),
  payOwed: gl(),
  clearing: gl(),
  stateEmployerPay: gl(),
  defaultAccount: codeOf(() => accounts).notNull(),
  defaultAa: text().notNull(),
  benefitsObject: codeOf(() => objects).notNull(),
  salarySavingsAccount: codeOf(() => accounts),
  encumberVacant: boolean().notNull(),
  needsProject: boolean().notNull(),
});

export const aaCodes = pgTable('aa_codes', {
  ...common(),
  member: member(),
  fiscalYear: integer().notNull(),
  aa: text().notNull(),
  fromAccount: text().notNull(),
  toAccount: text().notNull(),
  payKind: text().notNull(),
  bank: codeOf(() => banks).notNull(),
  appropriation: codeOf(() => appropriations),
  stateFund: text(),
});

export const aaBenefits = pgTable('aa_benefits', {
  ...common(),
  aaCode: codeOf(() => aaCodes).notNull(),
  benefit: codeOf(() => benefits).notNull(),
  chargeCode: integer().notNull(),
  account: codeOf(() => accounts),
  bank: codeOf(() => banks),
});

export const aaOverrides = pgTable('aa_overrides', {
  ...common(),
  effectiveFrom: date().notNull(),
  effectiveTo: date().notNull(),
  member: member(),
  payCycle: text().notNull(),
  accounts: text().notNull(),
  fromAa: text().notNull(),
  employee: codeOf(() => employees),
  aa: text().notNull(),
});

export const earningCodes = pgTable('earning_codes', {
  ...common(),
  earningCode: text().notNull(),
  titleCode: text().notNull(),
  member: text().notNull(),
  kind: text().notNull(),
  object: codeOf(() => objects).notNull(),
});

export const workStudy = pgTable('work_study', {
  ...common(),
  effectiveFrom: date().notNull(),
  member: member(),
  titleCode: codeOf(() => titleCodes).notNull(),
  fundingType: text().notNull(),
  account: codeOf(() => accounts).notNull(),
  percent: amount().notNull(),
});
