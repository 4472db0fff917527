import { amount, choice, fiscalYearField, optional, reference, timeOfDay } from '../fields.ts';
import { type Amount, money, sum, toAmount } from '../money.ts';
import { problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { members } from '../tables/organization.ts';
import { CONTROL_TABLES } from '../tables/outline.ts';
import { defineTable, type RowOf } from '../tables/reference-table.ts';
import { codingOf, isExpense } from './coding.ts';
import { METHODS } from './depreciation-methods.ts';
import { appropriations } from './tables.ts';

const QUARTERS = ['firstQuarter', 'secondQuarter', 'thirdQuarter', 'fourthQuarter'] as const;

export const allotments = defineTable({
  name: 'allotments',
  title: 'Allotments',
  noun: 'allotment',
  description: 'How much of an appropriation is released in each quarter. What a quarter leaves, the next may spend.',
  group: CONTROL_TABLES,
  fields: {
    appropriation: reference('Appropriation', 'appropriations'),
    fiscalYear: fiscalYearField(),
    firstQuarter: amount('First quarter', { aliases: ['q1'] }),
    secondQuarter: amount('Second quarter', { aliases: ['q2'] }),
    thirdQuarter: amount('Third quarter', { aliases: ['q3'] }),
    fourthQuarter: amount('Fourth quarter', { aliases: ['q4'] }),
  },
  listed: ['name', ...QUARTERS],
  governed: {},
  alwaysLoaded: true,
  derive: ({ appropriation, fiscalYear }, lookups) => ({
    code: `${appropriation}-${fiscalYear}`,
    name: `${lookups.find(appropriations, appropriation)?.name ?? appropriation}, ${fiscalYear}`,
  }),
  rules: (row) =>
    QUARTERS.filter((quarter) => money(row[quarter]).lessThan(0)).map((quarter) =>
      problem('negative_amount', quarter, 'An allotment cannot be negative.', 'Lower an earlier quarter instead.'),
    ),
});

/** What has been released of an appropriation by a day, if it is allotted at all. */
export function allottedOf(
  lookups: Lookups,
  appropriation: string,
  fiscalYear: number,
  day = lookups.today,
): Amount | undefined {
  const row = lookups.find(allotments, `${appropriation}-${fiscalYear}`);
  if (!row) return undefined;
  const now = lookups.periodOf(day);
  const months = (now.fiscalYear - fiscalYear) * 12 + now.period;
  return toAmount(sum(QUARTERS.slice(0, Math.max(1, Math.ceil(months / 3))).map((quarter) => row[quarter])));
}

const IN_BATCHES = { hint: 'For a line of a batch that needs one and has none.' };

export const organizationControls = defineTable({
  name: 'organization-controls',
  title: 'Organization controls',
  noun: 'organization control',
  description: 'Each member’s settings for a fiscal year. A year without a row follows the last that has one.',
  group: CONTROL_TABLES,
  fields: {
    member: reference('Member', 'members'),
    fiscalYear: fiscalYearField(),
    defaultAccount: optional(reference('Default account', 'accounts', IN_BATCHES)),
    defaultRevenueObject: optional(reference('Default revenue object', 'objects', IN_BATCHES)),
    defaultExpenseObject: optional(reference('Default expense object', 'objects', IN_BATCHES)),
    rotaryFund: optional(reference('Rotary fund', 'funds', { hint: 'The fund that its petty cash is kept in.' })),
    cutOff: optional(timeOfDay('Deposit cut-off', { hint: 'A later deposit counts on the next business day.' })),
    monthEndCutOff: optional(timeOfDay('Cut-off at month end', { hint: 'On the last business day of a month.' })),
    capitalThreshold: optional(
      amount('Capital threshold', { hint: 'For assets acquired that year, unless a threshold names the member.' }),
    ),
    depreciationMethod: optional(
      choice('Depreciation method', METHODS, { hint: 'For new assets, in place of a class’s method by time.' }),
    ),
  },
  listed: ['name', 'defaultAccount', 'cutOff', 'capitalThreshold'],
  alwaysLoaded: true,
  derive: ({ member, fiscalYear }, lookups) => ({
    code: `${member}-${fiscalYear}`,
    name: `${lookups.find(members, member)?.name ?? member}, ${fiscalYear}`,
  }),
  rules(row, lookups) {
    const { defaultRevenueObject: revenue, defaultExpenseObject: expense, depreciationMethod: method } = row;
    const wrong = (field: string, code: string, message: string) => [problem(code, field, message, 'Choose another.')];
    return [
      ...(revenue !== null && isExpense(lookups, revenue)
        ? wrong('defaultRevenueObject', 'not_revenue', 'That object code is an expense, not revenue.')
        : []),
      ...(expense !== null && !isExpense(lookups, expense)
        ? wrong('defaultExpenseObject', 'not_expense', 'That object code is revenue, not an expense.')
        : []),
      ...(row.defaultAccount !== null && codingOf(lookups, row.defaultAccount).member !== row.member
        ? wrong('defaultAccount', 'other_member', 'That account is in another member.')
        : []),
      ...(row.capitalThreshold?.startsWith('-')
        ? wrong('capitalThreshold', 'negative_amount', 'A threshold cannot be negative.')
        : []),
      ...(method === 'none' || method === 'use'
        ? wrong('depreciationMethod', 'invalid', 'A member’s method must go by time.')
        : []),
    ];
  },
});

export type OrganizationControl = RowOf<typeof organizationControls>;

/** Of some rows, the one for that year, or else for the latest year before it. */
export const latestBy = <Row extends { fiscalYear: number }>(rows: readonly Row[], fiscalYear: number) =>
  rows.filter((row) => row.fiscalYear <= fiscalYear).sort((a, b) => b.fiscalYear - a.fiscalYear)[0];

export const controlOf = (lookups: Lookups, member: string, fiscalYear: number): OrganizationControl | undefined =>
  latestBy(
    lookups.all(organizationControls).filter((row) => row.member === member),
    fiscalYear,
  );
