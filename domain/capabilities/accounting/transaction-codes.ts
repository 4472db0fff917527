import { boolean, choice, integer, optional, reference } from '../../engine/fields.ts';
import type { GlPurpose } from '../../engine/ledger/gl-purposes.ts';
import { glAccounts } from '../../engine/ledger/tables.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { CONTROL_TABLES } from '../../engine/tables/outline.ts';
import { defineTable, type ReferenceTable, type RowOf } from '../../engine/tables/reference-table.ts';
import { DATED, labelOf, NAMED } from '../../engine/tables/row.ts';
import { itemFieldOf, keptElsewhere, objectKindOf } from './gl-rules.ts';

export const REGISTERS = {
  receipts: 'Receipts',
  expenditures: 'Expenditures',
  journals: 'Journals',
  budget: 'Budget',
} as const;

const usage = (label: string) =>
  optional(choice(label, { required: 'Required', optional: 'Optional' }, { blankLabel: 'Not allowed' }));

/** What a line may name, and a code says whether it must. */
export const USAGES = {
  account: usage('Account'),
  revenueObject: usage('Revenue object'),
  expenseObject: usage('Expense object'),
  vendor: usage('Vendor'),
  subsidiary: usage('Suspense item'),
  billing: usage('Billing'),
  asset: usage('Asset'),
  secondAccount: usage('Second account'),
};

const onAccount = (label: string) =>
  optional(choice(label, { required: 'Required', barred: 'Not allowed' }, { blankLabel: 'Optional' }));

const gl = (label: string, hint?: string) => optional(reference(label, 'gl-accounts', { hint }));

const fields = {
  ...NAMED,
  register: choice('Register', REGISTERS, { hint: 'A cash receipt offers the codes of the receipts register.' }),
  approvalLevel: integer('Approval level', 0, 9, { hint: 'A path can add desks from a level up.' }),
  debit: gl('Debit', 'Revenue and expense go to the GL account of the line’s object code.'),
  credit: gl('Credit', 'With only one side, the other lines of its document must balance it.'),
  secondDebit: gl('Second debit'),
  secondCredit: gl('Second credit'),
  generates: optional(reference('Generates', 'transaction-codes', { hint: 'Posted too, in the second account.' })),
  ...USAGES,
  grant: onAccount('Grant on the account'),
  project: onAccount('Project on the account'),
  rotaryOnly: boolean('Only in the member’s rotary fund'),
  onlyGenerated: boolean('Only another code generates it'),
  ...DATED,
};

export const SIDES = ['debit', 'credit', 'secondDebit', 'secondCredit'] as const;
type Side = (typeof SIDES)[number];

export const transactionCodes: ReferenceTable<typeof fields> = defineTable({
  name: 'transaction-codes',
  title: 'Transaction codes',
  noun: 'transaction code',
  description: 'What a line of a batch or a cash receipt posts, and what it must name.',
  group: CONTROL_TABLES,
  fields,
  listed: ['name', 'code', 'register', 'debit', 'credit', 'approvalLevel'],
  governed: { gives: true },
  // What was approved is what posts.
  fixedOnceUsed: [...SIDES, 'generates'],
  alwaysLoaded: true,
  rules: (row, lookups) => [
    ...pairProblems(row, lookups),
    ...SIDES.flatMap((side) => sideProblems(row, side, lookups)),
    ...accountProblems(row),
    ...generationProblems(row, lookups),
  ],
});

export type TransactionCode = RowOf<typeof transactionCodes>;

export const isBudgetary = (lookups: Lookups, code: string | null): boolean =>
  lookups.find(glAccounts, code)?.type === 'budgetary';

/** 1 for a code that only debits, −1 for one that only credits, and 0 for one that balances by itself. */
export const leanOf = ({ debit, credit }: TransactionCode): number => Number(debit !== null) - Number(credit !== null);

const badPair = (field: Side, message: string) => [problem('invalid_pair', field, message, 'Correct its GL accounts.')];

function pairProblems(row: TransactionCode, lookups: Lookups): Problem[] {
  if (row.debit === null && row.credit === null) return badPair('debit', 'It has neither a debit nor a credit.');
  if ((row.secondDebit === null) !== (row.secondCredit === null))
    return badPair('secondDebit', 'A second pair needs both a debit and a credit.');
  if (leanOf(row) !== 0 && row.register === 'receipts') return badPair('debit', 'A receipt needs both sides.');
  const mixed = (debit: string | null, credit: string | null) =>
    isBudgetary(lookups, debit) !== isBudgetary(lookups, credit);
  const message = 'A budgetary account must be paired with another.';
  if (mixed(row.debit, row.credit)) return badPair('debit', message);
  return mixed(row.secondDebit, row.secondCredit) ? badPair('secondDebit', message) : [];
}

const OF_BUDGETS: readonly (GlPurpose | null)[] = ['spending-budget', 'revenue-budget', 'budget-offset'];

function sideProblems(row: TransactionCode, side: Side, lookups: Lookups): Problem[] {
  const account = lookups.find(glAccounts, row[side]);
  if (!account) return [];
  const barred = OF_BUDGETS.includes(account.purpose) ? [] : keptElsewhere(lookups, account, side);
  if (barred.length > 0) return barred;
  const objectKind = objectKindOf(account);
  const needed = objectKind ? (['account', `${objectKind}Object`] as const) : [itemFieldOf(account) ?? []].flat();
  return needed
    .filter((name) => row[name] !== 'required')
    .map((name) =>
      problem('usage_needed', name, `To post to ${labelOf(account)}, it must require this field.`, 'Make it required.'),
    );
}

/** A line has a grant or a project only by way of its account, so one without an account would slip past. */
function accountProblems(row: TransactionCode): Problem[] {
  const needed = (['grant', 'project'] as const).find((name) => row[name] === 'required');
  if (!needed || row.account === 'required') return [];
  return [
    problem('usage_needed', 'account', `To require a ${needed}, it must require this field.`, 'Make it required.'),
  ];
}

function generationProblems(row: TransactionCode, lookups: Lookups): Problem[] {
  const generated = lookups.find(transactionCodes, row.generates);
  const refuse = (message: string) => [
    problem('invalid_generation', 'generates', message, 'Correct one of the codes.'),
  ];
  if (!generated) return [];
  if (row.secondAccount !== 'required') return refuse('A code that generates another must require a second account.');
  const isGeneratedToo = lookups.all(transactionCodes).some(({ generates }) => generates === row.code);
  if (generated.generates !== null || isGeneratedToo) return refuse('A generated code cannot generate another.');
  if (leanOf(generated) !== 0) return refuse('A generated code needs both sides.');
  const lacking = (['revenueObject', 'expenseObject', 'subsidiary', 'billing', 'asset'] as const).find(
    (name) => generated[name] === 'required' && row[name] !== 'required',
  );
  return lacking ? refuse(`${labelOf(generated)} requires “${USAGES[lacking].label}”, and this code does not.`) : [];
}
