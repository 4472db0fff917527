import type { CalendarDate } from '../../../engine/calendar.ts';
import { groupBy } from '../../../engine/collections.ts';
import { boolean, type Values } from '../../../engine/fields.ts';
import type { Account } from '../../../engine/ledger/tables.ts';
import { listed } from '../../../engine/words.ts';
import { NOT_FOR_PAYROLL } from '../aa-tables.ts';
import type { PayrollRules } from '../rules.ts';
import { type AaProposal, leftAlone, MEMBER_FIELD, propose, REPLACE_FIELD } from './aa-proposal.ts';

export const SUGGESTION_FIELDS = {
  ...MEMBER_FIELD,
  breakTies: boolean('Break a tie with the most recent', { hint: 'Otherwise a tie changes nothing.' }),
  ...REPLACE_FIELD,
};

type Options = Omit<Values<typeof SUGGESTION_FIELDS>, 'member'>;

/** How often pay was put on an account under one AA code in one year. */
export interface AaUse {
  readonly account: string;
  readonly fiscalYear: number;
  readonly aa: string;
  readonly lines: number;
  readonly lastPayPeriod: CalendarDate;
  /** Orders the uses within a pay period. */
  readonly lastSequence: number;
}

const latestFirst = (a: AaUse, b: AaUse): number =>
  b.lastPayPeriod.localeCompare(a.lastPayPeriod) || b.lastSequence - a.lastSequence;

/** The code that was used most, or all that tie for it, the most recent first. */
function mostUsed(uses: readonly AaUse[]): string[] {
  const counts = [...groupBy(uses.toSorted(latestFirst), (use) => use.aa)].map(([aa, same]) => ({
    aa,
    lines: same.reduce((total, use) => total + use.lines, 0),
  }));
  const most = Math.max(...counts.map(({ lines }) => lines));
  return counts.filter(({ lines }) => lines === most).map(({ aa }) => aa);
}

/** A suggestion for each account, with each main account followed by its support accounts. */
export function suggestAa(
  rules: PayrollRules,
  accounts: readonly Account[],
  allUses: readonly AaUse[],
  { breakTies, replace }: Options,
): AaProposal[] {
  const byAccount = groupBy(allUses, (use) => use.account);
  const byParent = groupBy(accounts, (account) => account.parent);

  function usesOf({ code }: Account): AaUse[] {
    const inYear = (year: number) => (byAccount.get(code) ?? []).filter(({ fiscalYear }) => fiscalYear === year);
    const lastYear = inYear(rules.fiscalYear - 1);
    return lastYear.length > 0 ? lastYear : inYear(rules.fiscalYear);
  }

  function unused(account: Account): AaProposal {
    return account.parent === null && account.aa === null
      ? propose(rules, account, NOT_FOR_PAYROLL, { replace, because: 'No payroll found, so not for payroll.' })
      : leftAlone(account, 'No payroll found.');
  }

  function fromUse(account: Account, uses: readonly AaUse[], where: string, parentAa: string | null): AaProposal {
    const codes = mostUsed(uses);
    const [best] = codes;
    if (best === undefined) return unused(account);
    const tie = codes.length > 1 ? `${listed(codes)} tie ${where}.` : null;
    if (tie && !breakTies) return leftAlone(account, tie);
    const found = tie ? `${tie} ${best} is the most recent.` : `Used most ${where}.`;
    if (best !== parentAa || best === account.aa) return propose(rules, account, best, { replace, because: found });
    if (account.aa === null) return leftAlone(account, `Inherits ${best}.`);
    return propose(rules, account, null, { replace, because: `${found} Its parent has ${best} too, so it inherits.` });
  }

  return (byParent.get(null) ?? []).flatMap((main) => {
    const supports: readonly Account[] = byParent.get(main.code) ?? [];
    const own = usesOf(main);
    const parent =
      own.length > 0
        ? fromUse(main, own, 'on this account', null)
        : fromUse(main, supports.flatMap(usesOf), 'on its support accounts', null);
    return [parent, ...supports.map((one) => fromUse(one, usesOf(one), 'on this account', parent.after))];
  });
}
