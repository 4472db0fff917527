import { amount, boolean, integer, optional, percent, reference, text } from '../../engine/fields.ts';
import { isExpense } from '../../engine/ledger/coding.ts';
import { objects } from '../../engine/ledger/tables.ts';
import { money } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { defineTable, type RowOf } from '../../engine/tables/reference-table.ts';
import { DATED, labelOf, NAMED } from '../../engine/tables/row.ts';
import { SUPPLIES_TABLES } from './groups.ts';

/** The condition that is bought, and that carries the average cost. */
export const GOOD = 'A';

/** The only type of asset that is kept as stock. */
export const SUPPLIES = 'O';

function expensesOnly(lookups: Lookups, coded: Readonly<Record<string, string | null>>): Problem[] {
  return Object.entries(coded).flatMap(([field, object]) => {
    if (object === null || isExpense(lookups, object)) return [];
    const message = `${labelOf(lookups.get(objects, object))} is revenue, not an expense.`;
    return [problem('not_expense', field, message, 'Choose an expense object code.')];
  });
}

export const stockItems = defineTable({
  name: 'stock-items',
  title: 'Stock numbers',
  noun: 'stock number',
  description: 'The catalogue of what the warehouses keep.',
  group: SUPPLIES_TABLES,
  fields: {
    ...NAMED,
    code: { ...NAMED.code, aliases: ['stock number', 'number', 'sku'] },
    unit: text('Unit of issue', 20, { hint: 'What one of it is, such as a box.', aliases: ['unit'] }),
    object: optional(reference('Charged as', 'objects', { hint: 'If blank, as its owner says.' })),
    shelfLifeMonths: optional(integer('Shelf life in months', 1, 600)),
    assetType: optional(text('Type asset code', 2, { hint: `Only ${SUPPLIES}, or a blank, can be kept as stock.` })),
    category: optional(text('Asset category', 40)),
    managementCode: optional(text('Management code', 10)),
    serviceYears: optional(integer('Years of service life', 0, 999)),
    ...DATED,
  },
  listed: ['name', 'code', 'unit', 'object', 'shelfLifeMonths'],
  fixedOnceUsed: ['unit', 'assetType'],
  rules: ({ object }, lookups) => expensesOnly(lookups, { object }),
});

export const stockOwners = defineTable({
  name: 'stock-owners',
  title: 'Stock owners',
  noun: 'stock owner',
  description: 'Whose books the stock is on. Each has its own average cost of every stock number.',
  group: SUPPLIES_TABLES,
  fields: {
    ...NAMED,
    account: reference('Account', 'accounts', { hint: 'It buys the stock, and its fund carries it.' }),
    purchaseObject: reference('Purchases clear through', 'objects', {
      hint: 'Orders and vouchers for stock charge this object code, and receipts credit it. Use it for nothing else.',
    }),
    lossObject: reference('Gains and losses go to', 'objects'),
    issueObject: reference('Issues are charged as', 'objects', { hint: 'Unless the stock number says otherwise.' }),
    adjustmentLimit: amount('Adjustment limit', {
      hint: 'A larger gain, loss or disposal needs approval.',
      untotalled: true,
    }),
    ...DATED,
  },
  listed: ['name', 'code', 'account', 'adjustmentLimit'],
  governed: { fields: ['adjustmentLimit'] },
  fixedOnceUsed: ['account', 'purchaseObject'],
  rules({ purchaseObject, lossObject, issueObject, adjustmentLimit }, lookups) {
    const problems = expensesOnly(lookups, { purchaseObject, lossObject, issueObject });
    if (purchaseObject === lossObject || purchaseObject === issueObject) {
      const message = 'Purchases need an object code of their own, so that it clears.';
      problems.push(problem('not_allowed', 'purchaseObject', message, 'Choose another.'));
    }
    if (money(adjustmentLimit).isNegative())
      problems.push(problem('negative_amount', 'adjustmentLimit', 'A limit cannot be negative.', 'Correct it.'));
    return problems;
  },
});

export const warehouses = defineTable({
  name: 'warehouses',
  title: 'Warehouses',
  noun: 'warehouse',
  description: 'Where stock is kept, and by whom.',
  group: SUPPLIES_TABLES,
  fields: {
    ...NAMED,
    department: reference('Department', 'departments', { hint: 'Its storekeepers keep the stock here.' }),
    owner: reference('Usual owner', 'stock-owners'),
    desk: optional(reference('Requisitions go to', 'desks', { hint: 'The desk that picks them.' })),
    ...DATED,
  },
  listed: ['name', 'code', 'department', 'owner'],
  governed: { fields: ['department', 'desk'] },
  alwaysLoaded: true,
});

export const stockConditions = defineTable({
  name: 'stock-conditions',
  title: 'Stock conditions',
  noun: 'condition',
  description: 'What state stock is in, and what it is worth in that state.',
  group: SUPPLIES_TABLES,
  fields: {
    ...NAMED,
    percent: percent('Percent of average cost', { hint: 'Stock on hand follows a change at year end.' }),
    issuable: boolean('Can be issued'),
    ...DATED,
  },
  listed: ['name', 'code', 'percent', 'issuable'],
  alwaysLoaded: true,
  rules({ code, percent }) {
    const [least, words] = code === GOOD ? [100, `100 for condition ${GOOD}`] : [0, 'from 0 to 100'];
    return money(percent).lessThan(least) || money(percent).greaterThan(100)
      ? [problem('invalid', 'percent', `The percent must be ${words}.`, 'Correct it.')]
      : [];
  },
});

export const stockFundCodes = defineTable({
  name: 'stock-fund-codes',
  title: 'Warehouse fund codes',
  noun: 'fund code',
  description: 'The short codes by which warehouse systems say which account pays.',
  group: SUPPLIES_TABLES,
  fields: { ...NAMED, account: reference('Account', 'accounts'), ...DATED },
  listed: ['name', 'code', 'account'],
});

export type StockOwner = RowOf<typeof stockOwners>;
