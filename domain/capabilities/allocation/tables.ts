import { z } from 'zod';
import { amount, choice, type Field, integer, optional, percent, reference, text } from '../../engine/fields.ts';
import { codingOf, isExpense } from '../../engine/ledger/coding.ts';
import { accounts } from '../../engine/ledger/tables.ts';
import { money } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { CONTROL_TABLES } from '../../engine/tables/outline.ts';
import { defineTable, type ReferenceTable, type RowOf } from '../../engine/tables/reference-table.ts';
import { DATED, datesOverlap, labelOf, NAMED } from '../../engine/tables/row.ts';

const METHODS = { percent: 'Fixed percentages', base: 'In proportion to a base', rate: 'Standard rate on a base' };

/** A rate for each square foot needs more decimals than an amount has. */
const rate: Field<string> = {
  ...text('Standard rate', 16, { hint: 'For each unit of the statistic a month, or else a percent of spending.' }),
  schema: z
    .string('must be sent as text, such as "0.125"')
    .regex(/^\d{1,9}(\.\d{1,6})?$/, 'must be a number with at most six decimals, such as 0.125'),
};

const poolFields = {
  ...NAMED,
  member: reference('Member', 'members'),
  step: integer('Step', 1, 99, { hint: 'Lower steps go first. A pool may feed only pools of later steps.' }),
  account: reference('Source account', 'accounts', { hint: 'What it spends is the pool’s cost.' }),
  category: optional(reference('Only its spending on', 'object-categories')),
  creditObject: reference('Credit the pool under', 'objects'),
  chargeObject: reference('Charge targets under', 'objects'),
  method: choice('Method', METHODS),
  statistic: optional(
    text('Statistic', 40, { hint: 'Such as square feet. If blank, the base is what each target spent.' }),
  ),
  baseCategory: optional(reference('Base is spending on', 'object-categories', { hint: 'If blank, on anything.' })),
  rate: optional(rate),
  varianceAccount: optional(
    reference('Variance account', 'accounts', { hint: 'Takes what the rate leaves. If blank, the pool keeps it.' }),
  ),
  ...DATED,
};

export const allocationPools: ReferenceTable<typeof poolFields> = defineTable({
  name: 'allocation-pools',
  title: 'Cost pools',
  noun: 'cost pool',
  description: 'Shared costs, and the order and method by which each is allocated.',
  group: CONTROL_TABLES,
  fields: poolFields,
  listed: ['name', 'member', 'step', 'account', 'method'],
  fixedOnceUsed: ['member'],
  alwaysLoaded: true,
  rules: (pool, lookups) => [
    ...otherMember(lookups, pool, pool.account, 'account'),
    ...(pool.varianceAccount === null ? [] : cannotReceive(lookups, pool, pool.varianceAccount, 'varianceAccount')),
    ...(isExpense(lookups, pool.chargeObject)
      ? []
      : [problem('not_expense', 'chargeObject', 'That object code is revenue, not an expense.', 'Choose another.')]),
    ...methodProblems(pool),
    ...rivalProblems(lookups, pool),
  ],
});

export type Pool = RowOf<typeof allocationPools>;

export const allocationTargets = defineTable({
  name: 'allocation-targets',
  title: 'Cost pool targets',
  noun: 'cost pool target',
  description: 'The accounts that bear each pool’s cost. To change a share from some month on, end it and add another.',
  group: CONTROL_TABLES,
  fields: {
    pool: reference('Pool', 'allocation-pools'),
    account: reference('Account', 'accounts'),
    percent: optional(percent('Percent', { hint: 'In a pool of fixed percentages.' })),
    units: optional(amount('Units', { hint: 'Of the pool’s statistic, if it has one.', untotalled: true })),
    ...DATED,
  },
  listed: ['pool', 'account', 'percent', 'units', 'effectiveFrom', 'effectiveTo'],
  alwaysLoaded: true,
  uniqueBy: ['account', 'pool'],
  derive: ({ pool, account, effectiveFrom }, lookups) => ({
    code: [pool, account, effectiveFrom].filter(Boolean).join(':'),
    name: `${lookups.find(allocationPools, pool)?.name ?? pool} to ${lookups.find(accounts, account)?.name ?? account}`,
  }),
  rules(target, lookups) {
    const pool = lookups.get(allocationPools, target.pool);
    const weights = (['percent', 'units'] as const).flatMap((field) => {
      const given = target[field];
      if (field !== weightFieldOf(pool))
        return given === null ? [] : [notAllowed(field, `${labelOf(pool)} does not go by ${field}.`)];
      if (given === null) return [problem('required', field, `${labelOf(pool)} goes by ${field}.`, 'Fill it in.')];
      return money(given).lessThan(0)
        ? [problem('negative_amount', field, 'A share cannot be negative.', 'Correct it.')]
        : [];
    });
    return [...cannotReceive(lookups, pool, target.account, 'account'), ...weights];
  },
});

export type Target = RowOf<typeof allocationTargets>;

/** What each target of a pool must state. With neither, the ledger supplies its base. */
export const weightFieldOf = ({ method, statistic }: Pick<Pool, 'method' | 'statistic'>): 'percent' | 'units' | null =>
  method === 'percent' ? 'percent' : statistic === null ? null : 'units';

const notAllowed = (field: string, message: string) => problem('not_allowed', field, message, 'Clear it.');

function otherMember(lookups: Lookups, pool: Pool, account: string, field: string): Problem[] {
  if (codingOf(lookups, account).member === pool.member) return [];
  const remedy = 'Choose one in the pool’s member. To charge another, use a billing.';
  return [problem('other_member', field, 'That account is in another member.', remedy)];
}

const cannotReceive = (lookups: Lookups, pool: Pool, account: string, field: string): Problem[] =>
  account === pool.account
    ? [problem('same_account', field, 'A pool cannot charge its own source account.', 'Choose another.')]
    : otherMember(lookups, pool, account, field);

function methodProblems(pool: Pool): Problem[] {
  const unused = {
    percent: ['statistic', 'baseCategory', 'rate', 'varianceAccount'],
    base: ['rate', 'varianceAccount'],
    rate: [],
  } as const;
  const problems = unused[pool.method]
    .filter((field) => pool[field] !== null)
    .map((field) => notAllowed(field, `${poolFields[field].label} has no part in this method.`));
  if (pool.method === 'rate' && pool.rate === null)
    problems.push(problem('required', 'rate', 'This method needs a standard rate.', 'Fill it in.'));
  if (pool.method !== 'percent' && pool.statistic !== null && pool.baseCategory !== null)
    problems.push(problem('one_of', 'statistic', 'The base is either a statistic or spending.', 'Fill in just one.'));
  return problems;
}

/** Two pools that drew on the same spending would each allocate all of it. */
function rivalProblems(lookups: Lookups, pool: Pool): Problem[] {
  const rival = lookups
    .all(allocationPools)
    .filter((other) => other.code !== pool.code && other.account === pool.account && datesOverlap(other, pool))
    .find((other) => other.category === null || pool.category === null || other.category === pool.category);
  if (!rival) return [];
  const remedy = 'Limit each to its own category, or end that one before this one starts.';
  return [problem('clash', 'account', `${labelOf(rival)} already allocates that spending.`, remedy)];
}
