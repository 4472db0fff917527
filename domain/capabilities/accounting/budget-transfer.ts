import { defineDocumentType } from '../../engine/documents/document-type.ts';
import { amount, reference, text, type Values } from '../../engine/fields.ts';
import { codingOf, isExpense } from '../../engine/ledger/coding.ts';
import { budgetLines, grossOf } from '../../engine/ledger/entry.ts';
import { objects } from '../../engine/ledger/tables.ts';
import { negate } from '../../engine/money.ts';
import { type Problem, problem, warning } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { ACCOUNTING_FAMILY } from './groups.ts';
import { ACCOUNTING_DATE, notPositive, postedOn } from './lines.ts';

const line = {
  fromAccount: reference('From account', 'accounts'),
  fromObject: reference('From object code', 'objects'),
  toAccount: reference('To account', 'accounts'),
  toObject: reference('To object code', 'objects'),
  amount: amount('Amount'),
};

type Move = Values<typeof line>;

function moveProblems(lookups: Lookups, move: Move, prefix: string): Problem[] {
  const [from, to] = [codingOf(lookups, move.fromAccount), codingOf(lookups, move.toAccount)];
  const problems = notPositive(move.amount, `${prefix}amount`);
  for (const name of (['fromObject', 'toObject'] as const).filter((one) => !isExpense(lookups, move[one]))) {
    const message = `${labelOf(lookups.get(objects, move[name]))} is revenue, not an expense.`;
    problems.push(problem('not_expense', prefix + name, message, 'Choose an expense object code.'));
  }
  const field = `${prefix}toAccount`;
  if (from.member !== to.member || from.fund !== to.fund)
    problems.push(
      problem(
        'other_fund',
        field,
        'Budget moves only within one member and fund.',
        'Move the money itself with a journal.',
      ),
    );
  else if (from.budgetAccount.code === to.budgetAccount.code && move.fromObject === move.toObject)
    problems.push(
      problem('same_budget', field, 'Both sides are the same budget.', 'Change the account or the object code.'),
    );
  else if (from.appropriation !== to.appropriation)
    problems.push(
      warning(
        'crosses_appropriations',
        field,
        'It moves budget between appropriations.',
        'Attach the authority for that.',
      ),
    );
  return problems;
}

const giving = ({ fromAccount: account, fromObject: object, amount: moved }: Move) => ({
  account,
  object,
  amount: moved,
  memo: null,
});
const getting = ({ toAccount: account, toObject: object, amount: moved }: Move) => ({
  account,
  object,
  amount: moved,
  memo: null,
});

export const budgetTransfer = defineDocumentType({
  name: 'budget-transfer',
  title: 'Budget transfer',
  description: 'Move budget between accounts or object codes.',
  family: ACCOUNTING_FAMILY,
  prefix: 'BT',
  // Approved in the next year, it would move that year's budget instead.
  endsWithYear: true,
  header: {
    description: text('Description', 500, { hint: 'Why the budget should move.' }),
    accountingDate: ACCOUNTING_DATE,
  },
  line,

  rules: (body, lookups) => body.lines.flatMap((move, index) => moveProblems(lookups, move, `lines.${index}.`)),

  facts: ({ description, accountingDate, lines }) => ({
    title: description,
    party: null,
    total: grossOf(lines),
    movesBudget: true,
    charges: lines.flatMap((move, index) => [
      { ...giving(move), field: `lines.${index}.fromAccount` },
      // Nothing arrives until it posts, but the account must be fit to take it.
      { ...getting(move), amount: '0.00', field: `lines.${index}.toAccount` },
    ]),
    routeBy: lines.flatMap((move) => [giving(move), { ...getting(move), amount: negate(move.amount) }]),
    payees: [],
    chargeDate: null,
    postOn: postedOn(accountingDate),
    duplicate: null,
  }),

  postings({ lines }, lookups) {
    const amounts = lines.flatMap((move) => [{ ...giving(move), amount: negate(move.amount) }, getting(move)]);
    return [{ kind: 'budget', lines: budgetLines(lookups, amounts, 'budget-transfers') }];
  },
});
