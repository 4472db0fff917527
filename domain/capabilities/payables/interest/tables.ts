import { z } from 'zod';
import {
  amount,
  boolean,
  choice,
  date,
  type Field,
  fiscalYearField,
  integer,
  optional,
  reference,
  text,
} from '../../../engine/fields.ts';
import { codingOf, isExpense } from '../../../engine/ledger/coding.ts';
import { problem } from '../../../engine/problem.ts';
import { defineTable, type RowOf } from '../../../engine/tables/reference-table.ts';
import { DATED, NAMED } from '../../../engine/tables/row.ts';
import { PAYABLES_TABLES } from '../../payees/groups.ts';

export const interestPolicies = defineTable({
  name: 'interest-policies',
  title: 'Interest policies',
  noun: 'interest policy',
  description: 'When a late payment earns interest, and how that is worked out and paid.',
  group: PAYABLES_TABLES,
  fields: {
    ...NAMED,
    graceDays: integer('Due after days', 0, 365, { hint: 'From the later of receiving the invoice and the goods.' }),
    acceptanceDays: optional(integer('Goods count as received after days', 0, 90, { hint: 'From their delivery.' })),
    termsPrevail: boolean('A due date on the voucher prevails'),
    dueShift: optional(
      choice('A due date on a weekend or federal holiday', {
        later: 'Moves to the next business day',
        earlier: 'Moves to the one before',
      }),
    ),
    daysInYear: integer('Days in a year', 360, 366),
    compoundsAfter: optional(integer('Compounds every days', 1, 365)),
    mostDays: optional(integer('Stops after days', 1, 3650)),
    rounding: choice('Rounding', { nearest: 'Each invoice to the nearest cent', down: 'Each line down to the cent' }),
    threshold: amount('Paid from', {
      hint: 'For an invoice. Less is only noted on the remittance advice.',
      untotalled: true,
    }),
    paidBy: choice('Paid', { voucher: 'By an interest voucher', payment: 'With the late payment' }),
    object: reference('Object code', 'objects'),
  },
  listed: ['name', 'code', 'graceDays', 'threshold', 'paidBy'],
  governed: {},
  alwaysLoaded: true,
  rules: ({ object }, lookups) =>
    isExpense(lookups, object) ? [] : [problem('not_expense', 'object', 'That is not an expense.', 'Choose another.')],
});
export type InterestPolicy = RowOf<typeof interestPolicies>;

/** Published rates have eighths of a percent, which an amount cannot hold. */
const rate: Field<string> = {
  ...text('Percent a year', 8, { aliases: ['rate', 'percent'] }),
  schema: z
    .string('must be sent as text, such as "4.625"')
    .regex(/^\d{1,2}(\.\d{1,4})? ?%?$/, 'must be a number under 100, such as 4.625')
    .transform((typed) => typed.replace(/ ?%?$/, '')),
};

export const interestRates = defineTable({
  name: 'interest-rates',
  title: 'Interest rates',
  noun: 'interest rate',
  description: 'The rate on the first day overdue holds throughout. One that is frozen is not yet confirmed.',
  group: PAYABLES_TABLES,
  fields: {
    policy: reference('Policy', 'interest-policies'),
    percent: rate,
    ...DATED,
    effectiveFrom: date('Effective from'),
  },
  listed: ['policy', 'effectiveFrom', 'effectiveTo', 'percent'],
  governed: {},
  alwaysLoaded: true,
  uniqueBy: ['policy'],
  derive: ({ policy, effectiveFrom }) => ({
    code: `${policy}:${effectiveFrom}`,
    name: `${policy} from ${effectiveFrom}`,
  }),
});

const OR_ANY = { hint: 'Leave blank for any.' };

export const interestOverrides = defineTable({
  name: 'interest-overrides',
  title: 'Interest overrides',
  noun: 'interest override',
  description: 'Where interest is charged, if not to the account that was paid late.',
  group: PAYABLES_TABLES,
  fields: {
    member: reference('Member', 'members'),
    department: optional(reference('Department', 'departments', { hint: 'Covers those under it. Or name a program.' })),
    program: optional(reference('Program', 'programs', OR_ANY)),
    appropriation: optional(reference('Appropriation', 'appropriations', OR_ANY)),
    fiscalYear: optional(fiscalYearField({ hint: 'Of the voucher. Leave blank for any.' })),
    account: reference('Charge it to', 'accounts'),
  },
  listed: ['member', 'department', 'program', 'appropriation', 'account'],
  governed: {},
  alwaysLoaded: true,
  derive({ member, department, program, appropriation, fiscalYear }) {
    const parts = [member, department, program, appropriation, fiscalYear];
    return { code: parts.join(':').replace(/:+$/, ''), name: `Interest of ${parts.filter(Boolean).join(', ')}` };
  },
  rules: ({ member, department, program, account }, lookups) => [
    ...(department && program
      ? [problem('two_scopes', 'program', 'An override is by department or by program.', 'Clear one of them.')]
      : []),
    ...(codingOf(lookups, account).member === member
      ? []
      : [problem('other_member', 'account', 'That account is another member’s.', 'Choose another.')]),
  ],
});
