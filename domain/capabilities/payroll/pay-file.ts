import { amount, code, date, type Field, optional, reference, text, type Values } from '../../engine/fields.ts';
import { type Amount, money } from '../../engine/money.ts';
import { MAX_NAME_LENGTH } from '../../engine/tables/row.ts';
import { BENEFIT_NAMES, type BenefitCode } from './benefit-tables.ts';
import type { Cost } from './pay.ts';

const BENEFIT_CODES = Object.keys(BENEFIT_NAMES) as BenefitCode[];

const BENEFIT_FIELDS = Object.fromEntries(
  BENEFIT_CODES.map((benefit) => [benefit, optional(amount(BENEFIT_NAMES[benefit]))]),
) as Record<BenefitCode, Field<Amount | null>>;

/** One row is one employee's pay of one kind, on one account. */
export const PAY_FILE_FIELDS = {
  employee: reference('Employee', 'employees', { aliases: ['employee id', 'employee number', 'uin'] }),
  employeeName: optional(
    text('Employee name', MAX_NAME_LENGTH, { hint: 'For an employee that the import adds.', aliases: ['name'] }),
  ),
  payPeriod: date('Pay period', { hint: 'Its last day.', aliases: ['period end', 'pay period end', 'period ending'] }),
  payCycle: code('Pay cycle', { aliases: ['cycle'] }),
  position: optional(reference('Position', 'positions', { aliases: ['position id', 'position number', 'pin'] })),
  titleCode: optional(reference('Title code', 'title-codes', { hint: 'If blank, the position’s.' })),
  earningCode: code('Earning code', { aliases: ['earnings code', 'earn code'] }),
  fundingType: optional(code('Funding type', { hint: 'Chooses among work-study splits.' })),
  member: optional(
    reference('Member', 'members', {
      hint: 'For a row whose account is unknown. If blank, the position’s, or else the default member.',
    }),
  ),
  account: reference('Account', 'accounts', { aliases: ['account code', 'account number', 'acct'] }),
  project: optional(reference('Project', 'projects')),
  task: optional(reference('Task', 'tasks')),
  gross: amount('Gross', { aliases: ['gross pay'] }),
  covered: optional(
    amount('Covered', {
      hint: 'The earnings on which retirement is reckoned. If blank, the gross.',
      aliases: ['covered earnings', 'covered pay'],
      untotalled: true,
    }),
  ),
  ...BENEFIT_FIELDS,
  payDate: optional(date('Pay date', { hint: 'When it posts. If blank, today.', aliases: ['check date'] })),
};

export type PayFileRow = Values<typeof PAY_FILE_FIELDS>;

export const costOf = (row: PayFileRow): Cost => ({
  gross: row.gross,
  covered: row.covered ?? row.gross,
  benefits: BENEFIT_CODES.flatMap((benefit) => {
    const cost = row[benefit];
    return cost === null || money(cost).isZero() ? [] : [{ benefit, cost }];
  }),
});
