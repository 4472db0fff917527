import { boolean, reference } from '../../../engine/fields.ts';
import type { Account } from '../../../engine/ledger/tables.ts';
import { NOT_FOR_PAYROLL } from '../aa-tables.ts';
import type { PayrollRules } from '../rules.ts';

export const MEMBER_FIELD = { member: reference('Member', 'members') };

export const REPLACE_FIELD = {
  replace: boolean('Replace codes that are already set', { hint: 'Otherwise only blank ones are filled in.' }),
};

export interface AaProposal {
  readonly account: Account;
  /** Null for blank, which on a support account means its parent's. */
  readonly suggested: string | null;
  /** What the account will have. It is the suggestion unless something holds that back. */
  readonly after: string | null;
  readonly comment: string;
}

export const isChange = ({ account, after }: AaProposal): boolean => after !== account.aa;

export const leftAlone = (account: Account, comment: string): AaProposal => ({
  account,
  suggested: account.aa,
  after: account.aa,
  comment,
});

/** Suggests a code, which is held back if it would replace one unasked, or if pay could not be charged under it. */
export function propose(
  rules: PayrollRules,
  account: Account,
  suggested: string | null,
  { replace, because }: { readonly replace: boolean; readonly because: string },
): AaProposal {
  if (suggested === account.aa) return leftAlone(account, 'Unchanged.');
  const heldBack = (why: string) => ({ account, suggested, after: account.aa, comment: `${because} ${why}` });
  if (account.aa !== null && !replace) return heldBack('Not replaced, since it has a code.');
  if (suggested !== null && suggested !== NOT_FOR_PAYROLL && !rules.rangeOf(account.code, suggested))
    return heldBack(`Not set, since ${suggested} does not cover this account in fiscal year ${rules.fiscalYear}.`);
  return { account, suggested, after: suggested, comment: because };
}
