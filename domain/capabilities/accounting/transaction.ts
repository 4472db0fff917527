import type { CalendarDate } from '../../engine/calendar.ts';
import { groupBy, unique } from '../../engine/collections.ts';
import { code, optional, rare, reference, type Values } from '../../engine/fields.ts';
import { codingOf, isExpense } from '../../engine/ledger/coding.ts';
import { controlOf } from '../../engine/ledger/controls.ts';
import { chargeLine, type Line, type Posting } from '../../engine/ledger/entry.ts';
import { funds, glAccounts, objects } from '../../engine/ledger/tables.ts';
import { type Amount, negate } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { unusable } from '../../engine/tables/usable.ts';
import { itemFieldOf, objectKindOf } from './gl-rules.ts';
import { fundLine } from './lines.ts';
import { isBudgetary, SIDES, type TransactionCode, transactionCodes, USAGES } from './transaction-codes.ts';

/** How a transaction is coded. Its code says which of the rest it needs. */
export const CODING_FIELDS = {
  code: reference('Transaction code', 'transaction-codes', { aliases: ['tc', 'trans code'] }),
  account: optional(reference('Account', 'accounts')),
  revenueObject: optional(reference('Revenue object', 'objects')),
  expenseObject: rare(optional(reference('Expense object', 'objects'))),
  fund: rare(optional(reference('Fund', 'funds', { hint: 'Only if there is no account.' }))),
  vendor: rare(optional(reference('Vendor', 'vendors'))),
  subsidiary: rare(
    optional(code('Suspense item', { hint: 'Any label that it can be cleared by.', aliases: ['subsidiary'] })),
  ),
  billing: rare(optional(code('Billing', { hint: 'Its bill number.' }))),
  asset: rare(optional(code('Asset', { register: 'assets', aliases: ['tag'] }))),
  secondAccount: rare(optional(reference('Second account', 'accounts', { hint: 'That the money goes on to.' }))),
};

export interface Transaction extends Values<typeof CODING_FIELDS> {
  readonly amount: Amount;
  /** Debits what its code credits, and credits what it debits. */
  readonly reverse?: boolean;
  readonly description?: string | null;
}

/** The member of whoever enters it, which a line with no account belongs to, and the day that it posts. */
export interface Setting {
  readonly member: string;
  readonly date: CalendarDate;
}

type Refuse = (code: string, field: string, message: string, remedy: string) => void;

function checkUsage(row: TransactionCode, given: Transaction, lookups: Lookups, refuse: Refuse): void {
  for (const name of Object.keys(USAGES) as (keyof typeof USAGES)[]) {
    const what = USAGES[name].label.toLowerCase();
    if (row[name] === 'required' && given[name] === null)
      refuse('required', name, `Code ${row.code} needs the ${what}.`, 'Fill it in.');
    if (row[name] === null && given[name] !== null)
      refuse('not_allowed', name, `Code ${row.code} takes no ${what}.`, 'Clear it, or use another code.');
  }
  const nameOf = (object: string) => labelOf(lookups.get(objects, object));
  const { revenueObject: earned, expenseObject: spent } = given;
  if (earned !== null && isExpense(lookups, earned))
    refuse(
      'not_revenue',
      'revenueObject',
      `${nameOf(earned)} is an expense, not revenue.`,
      'Choose a revenue object code.',
    );
  if (spent !== null && !isExpense(lookups, spent))
    refuse(
      'not_expense',
      'expenseObject',
      `${nameOf(spent)} is revenue, not an expense.`,
      'Choose an expense object code.',
    );
}

function checkPlace(
  row: TransactionCode,
  given: Transaction,
  lookups: Lookups,
  { member, date }: Setting,
  refuse: Refuse,
): void {
  const coding = given.account === null ? undefined : codingOf(lookups, given.account);
  const fund = coding?.fund ?? given.fund;
  if (fund === null && row.account !== 'required')
    refuse('required', 'fund', `Code ${row.code} needs a fund, or an account that is in it.`, 'Fill one in.');
  if (coding && given.fund !== null && given.fund !== fund)
    refuse(
      'fund_mismatch',
      'fund',
      `${labelOf(coding.account)} is in fund ${fund}, not ${given.fund}.`,
      'Clear the fund.',
    );
  for (const name of ['grant', 'project'] as const) {
    if (row[name] === 'required' && coding?.[name] === null)
      refuse(
        `${name}_required`,
        'account',
        `Code ${row.code} needs an account that has a ${name}.`,
        'Use another account or code.',
      );
    if (row[name] === 'barred' && coding?.[name])
      refuse(`${name}_not_allowed`, 'account', `Code ${row.code} does not post to a ${name}.`, 'Name just the fund.');
  }
  const rotary = controlOf(lookups, coding?.member ?? member, lookups.periodOf(date).fiscalYear)?.rotaryFund;
  if (row.rotaryOnly && fund !== null && fund !== rotary) {
    const remedy = rotary ? `Use fund ${rotary}.` : 'Have one named in the member’s organization control.';
    refuse(
      'not_rotary_fund',
      coding ? 'account' : 'fund',
      `Code ${row.code} posts only to the member’s rotary fund.`,
      remedy,
    );
  }
  const second = given.secondAccount === null ? undefined : codingOf(lookups, given.secondAccount);
  if (second && second.fund === fund && second.member === (coding?.member ?? member))
    refuse(
      'same_fund',
      'secondAccount',
      'The second account is in the same member and fund.',
      'Use another account or code.',
    );
}

/** The code that it generates and the GL accounts that both post to are named by no field, but can end too. */
function standingProblems(lookups: Lookups, row: TransactionCode, given: Transaction, on: CalendarDate, field: string) {
  const generated = lookups.find(transactionCodes, row.generates);
  const posted = (generated ? [row, generated] : [row])
    .flatMap((one) => SIDES.flatMap((side) => lookups.find(glAccounts, one[side]) ?? []))
    .flatMap((gl) => {
      const kind = gl.type === 'budgetary' ? undefined : objectKindOf(gl);
      return kind ? (lookups.find(glAccounts, lookups.find(objects, given[`${kind}Object`])?.gl ?? null) ?? []) : gl;
    });
  return [
    ...(generated ? unusable(transactionCodes.noun, generated, on, field) : []),
    ...unique(posted).flatMap((gl) => unusable(glAccounts.noun, gl, on, field)),
  ];
}

/** What its code asks of a transaction. Every row that it names is known to exist. */
export function transactionProblems(lookups: Lookups, given: Transaction, setting: Setting, prefix = ''): Problem[] {
  const row = lookups.get(transactionCodes, given.code);
  const problems: Problem[] = [];
  const refuse: Refuse = (rule, field, message, remedy) =>
    problems.push(problem(rule, prefix + field, message, remedy));
  if (row.onlyGenerated)
    refuse('only_generated', 'code', `Code ${row.code} is only ever generated.`, 'Use the code that generates it.');
  checkUsage(row, given, lookups, refuse);
  checkPlace(row, given, lookups, setting, refuse);
  problems.push(...standingProblems(lookups, row, given, setting.date, `${prefix}code`));
  // A line of the fund as a whole is no charge, so nothing else would look at the fund of its account.
  const ofFunds = [(given.revenueObject ?? given.expenseObject) ? null : 'account', 'secondAccount'] as const;
  for (const name of ofFunds) {
    const account = name && given[name];
    if (account)
      problems.push(
        ...unusable(funds.noun, lookups.get(funds, codingOf(lookups, account).fund), setting.date, prefix + name),
      );
  }
  return problems;
}

function lineOf(lookups: Lookups, given: Transaction, member: string, code: string, amount: Amount): Line | undefined {
  const gl = lookups.get(glAccounts, code);
  const { account, description: memo = null } = given;
  const objectKind = objectKindOf(gl);
  if (objectKind) {
    const object = given[`${objectKind}Object`];
    if (account === null || object === null) return undefined;
    const line = chargeLine(lookups, { account, object, amount, memo });
    return gl.type === 'budgetary' ? { ...line, gl: code } : line;
  }
  const itemField = itemFieldOf(gl);
  const place = account === null ? given.fund && { member, fund: given.fund } : codingOf(lookups, account);
  return place ? fundLine(lookups, place, code, amount, memo, itemField && given[itemField]) : undefined;
}

function ownPostingsOf(lookups: Lookups, given: Transaction, member: string): Posting[] {
  const row = lookups.get(transactionCodes, given.code);
  const debit = given.reverse ? negate(given.amount) : given.amount;
  const pairs = [
    [row.debit, row.credit],
    [row.secondDebit, row.secondCredit],
  ] as const;
  return pairs.flatMap((pair): Posting[] => {
    const lines = pair.flatMap((gl, side) =>
      gl === null ? [] : [lineOf(lookups, given, member, gl, side === 0 ? debit : negate(debit))],
    );
    // A draft that still lacks a field shows nothing for that pair.
    const isWhole = lines.every((line) => line !== undefined);
    if (!isWhole || lines.length === 0) return [];
    const kind = isBudgetary(lookups, pair[0]) ? 'budget' : 'actual';
    return [{ kind, lines: lines.map((line) => ({ ...line, transactionCode: row.code })) }];
  });
}

/** The entries that some transactions make, with those that their codes generate: one of each kind. */
export function postingsOfTransactions(
  lookups: Lookups,
  transactions: readonly Transaction[],
  member: string,
): Posting[] {
  const parts = transactions.flatMap((given) => {
    const { generates } = lookups.get(transactionCodes, given.code);
    const generated = generates && given.secondAccount && { ...given, code: generates, account: given.secondAccount };
    return [given, ...(generated ? [generated] : [])].flatMap((one) => ownPostingsOf(lookups, one, member));
  });
  return [...groupBy(parts, ({ kind }) => kind)].map(([kind, alike]) => ({
    kind,
    lines: alike.flatMap(({ lines }) => lines),
    guardsCash: true,
  }));
}

export const approvalLevelOf = (lookups: Lookups, transactions: readonly Pick<Transaction, 'code'>[]): number =>
  transactions.reduce((level, { code: used }) => Math.max(level, lookups.get(transactionCodes, used).approvalLevel), 0);
