import { boolean, code, type Values } from '../../../engine/fields.ts';
import type { Account } from '../../../engine/ledger/tables.ts';
import { type Problem, problem } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { aaCodes, NOT_FOR_PAYROLL } from '../aa-tables.ts';
import type { PayrollRules } from '../rules.ts';
import { type AaProposal, leftAlone, MEMBER_FIELD, propose, REPLACE_FIELD } from './aa-proposal.ts';

export const RANGE_FIELDS = {
  ...MEMBER_FIELD,
  fromAccount: aaCodes.fields.fromAccount,
  toAccount: aaCodes.fields.toAccount,
  aa: code('New AA code', { hint: `${NOT_FOR_PAYROLL} means not for payroll.` }),
  ...REPLACE_FIELD,
  inherit: boolean('Make support accounts inherit it', { hint: 'Otherwise those with a code of their own keep it.' }),
};

type Range = Values<typeof RANGE_FIELDS>;

export function rangeProblems(lookups: Lookups, { member, fromAccount, toAccount, aa }: Range): Problem[] {
  const { fiscalYear } = lookups;
  const problems: Problem[] = [];
  if (toAccount < fromAccount)
    problems.push(problem('range_reversed', 'toAccount', 'The range ends before it starts.', 'Correct it.'));
  const exists = lookups
    .all(aaCodes)
    .some((row) => row.member === member && row.fiscalYear === fiscalYear && row.aa === aa);
  if (!exists && aa !== NOT_FOR_PAYROLL) {
    const message = `That member has no AA code "${aa}" in fiscal year ${fiscalYear}.`;
    problems.push(problem('unknown_code', 'aa', message, 'Add it first.'));
  }
  return problems;
}

export function proposeForRange(rules: PayrollRules, accounts: readonly Account[], range: Range): AaProposal[] {
  const { fromAccount, toAccount, aa, replace, inherit } = range;
  const within = accounts.filter(
    ({ parent, code: own }) => fromAccount <= (parent ?? own) && (parent ?? own) <= toAccount,
  );
  const mains = new Map(
    within
      .filter(({ parent }) => parent === null)
      .map((main) => [main.code, propose(rules, main, aa, { replace, because: 'In the range.' })]),
  );

  function forSupport(account: Account, parent: AaProposal | undefined): AaProposal {
    if (account.aa === null) return leftAlone(account, 'Inherits its parent’s code.');
    return inherit && parent?.after === aa
      ? propose(rules, account, null, { replace: true, because: `Inherits ${aa} from now on.` })
      : leftAlone(account, 'Keeps its own code.');
  }

  return within.map((account) => mains.get(account.code) ?? forSupport(account, mains.get(account.parent ?? '')));
}
