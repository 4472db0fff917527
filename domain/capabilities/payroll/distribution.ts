import type { CalendarDate } from '../../engine/calendar.ts';
import { codingOf, codingProblems } from '../../engine/ledger/coding.ts';
import { accounts } from '../../engine/ledger/tables.ts';
import { money } from '../../engine/money.ts';
import { invalid } from '../../engine/problem.ts';
import { unusable } from '../../engine/tables/usable.ts';
import { type Cost, type Earning, type Pay, sharesOf } from './pay.ts';
import { type AaCode, type PayrollRules, payrollOf } from './rules.ts';

/** A row of a pay file, with its codes looked up. */
export interface PayResult extends Omit<Earning, 'kind'> {
  readonly payDate: CalendarDate;
  readonly fundingType: string | null;
  /** As the file has it, if there is no such account. */
  readonly account: string;
  /** Whose default account takes the pay if there is no such account. */
  readonly member: string | null;
  readonly project: string | null;
  readonly task: string | null;
  readonly cost: Cost;
}

/** Some of a result, on the account that bears it. */
export interface Placed {
  readonly earning: Earning;
  readonly pay: Pay;
  /** Set when the pay is on a default account. */
  readonly diverted: { readonly from: string; readonly because: string } | null;
}

function memberOf({ lookups }: PayrollRules, account: string, otherwise: string | null): string {
  const member = lookups.find(accounts, account) ? codingOf(lookups, account).member : otherwise;
  if (member !== null) return member;
  throw invalid('required', 'member', `There is no account "${account}", and no member.`, 'Give the row one.');
}

function chargeable(rules: PayrollRules, account: string, result: PayResult): { range: AaCode } | { whyNot: string } {
  const { lookups } = rules;
  const row = lookups.find(accounts, account);
  if (!row) return { whyNot: `There is no account "${account}".` };
  const [obstacle] = [
    ...unusable(accounts.noun, row, result.payDate, null),
    ...codingProblems(lookups, account, result.payDate, null),
  ];
  if (obstacle) return { whyNot: obstacle.message };
  const aa = rules.aaFor(account, result);
  const range = aa === null ? undefined : rules.rangeOf(account, aa);
  return range ? { range } : { whyNot: rules.whyNot(account, aa) };
}

function defaultOf(rules: PayrollRules, member: string): { account: string; range: AaCode } {
  const { defaultAccount: account, defaultAa } = payrollOf(rules.lookups, member);
  const range = rules.rangeOf(account, defaultAa);
  if (range) return { account, range };
  const message = `The pay must go to the default account, but ${rules.whyNot(account, defaultAa)}`;
  throw invalid('no_default_aa', 'account', message, 'Have that AA code added for the year.');
}

/** Where a result is charged: its own account, and the work-study account if that takes a share. */
export function distribute(rules: PayrollRules, result: PayResult): Placed[] {
  const { employee, payPeriod, payCycle, position, titleCode, earningCode, account, project, task, cost } = result;
  const member = memberOf(rules, account, result.member);
  const rule = rules.earningRule(earningCode, titleCode, member);
  if (!rule) {
    const message = `Earning code ${earningCode} has no object code${titleCode ? ` for title ${titleCode}` : ''}.`;
    throw invalid('unknown_earning_code', 'earningCode', message, 'Correct it, or have it added.');
  }
  const { kind, object } = rule;
  const earning = { employee, payPeriod, payCycle, position, titleCode, earningCode, kind };
  const untasked = { object, project: null, task: null };

  function place(share: Cost, to: Pick<Pay, 'account' | 'object' | 'project' | 'task'>): Placed {
    const found = chargeable(rules, to.account, result);
    if ('range' in found) return { earning, pay: rules.charge(share, found.range, to), diverted: null };
    const fallback = defaultOf(rules, member);
    const pay = rules.charge(share, fallback.range, { ...untasked, account: fallback.account });
    return { earning, pay, diverted: { from: to.account, because: found.whyNot } };
  }

  const own = { account, object, project, task };
  const split = kind === 'work-study' && rules.workStudyRule(member, titleCode, result.fundingType, payPeriod);
  if (!split) return [place(cost, own)];
  const central = { ...untasked, account: split.account };
  const fraction = money(split.percent).dividedBy(100);
  if (fraction.equals(1)) return [place(cost, central)];
  return sharesOf(cost, [fraction, money('1').minus(fraction)], true).map((share, index) =>
    place(share, index === 0 ? central : own),
  );
}
