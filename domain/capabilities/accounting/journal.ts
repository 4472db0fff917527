import { type Body, defineDocumentType } from '../../engine/documents/document-type.ts';
import { amount, boolean, code, date, optional, rare, reference, text, type Values } from '../../engine/fields.ts';
import { codingOf, codingProblems } from '../../engine/ledger/coding.ts';
import { chargeLine, grossOf, type Line, type Posting } from '../../engine/ledger/entry.ts';
import { glAccounts } from '../../engine/ledger/tables.ts';
import { type Amount, formatAmount, money, sum, toAmount } from '../../engine/money.ts';
import { type Problem, problem, warning } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { keptElsewhere, objectKindOf, openItemKindOf } from './gl-rules.ts';
import { ACCOUNTING_FAMILY } from './groups.ts';
import { ACCOUNTING_DATE, fundLine, notPositive, postedOn } from './lines.ts';

/** Of a journal that reaches the balance sheet, so that a path can send those to the controller. */
const BALANCE_SHEET_LEVEL = 5;

const header = {
  description: text('Description', 500, { hint: 'What it corrects or accrues, and why.' }),
  accountingDate: ACCOUNTING_DATE,
  reverseOn: optional(
    date('Reverse on', { hint: 'For an accrual. It is reversed that day, with no further approval.' }),
  ),
  isAdjustment: boolean('Year-end adjustment', {
    hint: 'Posts to period 13. Date it on the last day of the year.',
    rare: true,
  }),
};

const line = {
  account: reference('Account', 'accounts'),
  object: optional(reference('Object code', 'objects')),
  gl: optional(
    reference('GL account', 'gl-accounts', {
      hint: 'In place of an object code, for the balance sheet of the account’s fund.',
    }),
  ),
  debit: optional(amount('Debit')),
  credit: optional(amount('Credit')),
  description: rare(optional(text('Line description', 500))),
  item: rare(optional(code('Open item', { hint: 'A suspense item, a bill number or an asset’s tag.' }))),
};

export type JournalLine = Values<typeof line>;
export type JournalBody = Body<typeof header, typeof line>;

export const JOURNAL_LINE = line;

const netOf = ({ debit, credit }: JournalLine): Amount => toAmount(money(debit ?? '0').minus(credit ?? '0'));

export const sidesOf = (lines: readonly Pick<JournalLine, 'debit' | 'credit'>[]) => ({
  debits: sum(lines.map(({ debit }) => debit ?? '0')),
  credits: sum(lines.map(({ credit }) => credit ?? '0')),
});

function glProblems(lookups: Lookups, given: JournalLine, prefix: string): Problem[] {
  const gl = lookups.find(glAccounts, given.gl);
  const noun = gl && openItemKindOf(gl)?.noun;
  if (gl && objectKindOf(gl) && gl.type !== 'budgetary')
    return [problem('object_needed', `${prefix}gl`, `${labelOf(gl)} is reached by object code.`, 'Name one instead.')];
  if (noun && given.item === null)
    return [problem('required', `${prefix}item`, `A line on ${labelOf(gl)} names its ${noun}.`, 'Fill it in.')];
  if (!noun && given.item !== null)
    return [problem('not_allowed', `${prefix}item`, 'This line has no open item.', 'Clear it.')];
  return gl ? keptElsewhere(lookups, gl, `${prefix}gl`) : [];
}

function lineProblems(lookups: Lookups, given: JournalLine, prefix: string, day: string): Problem[] {
  const oneOf = (first: keyof JournalLine, second: keyof JournalLine, what: string) =>
    (given[first] === null) === (given[second] === null)
      ? [problem('one_of', prefix + first, `A line has either ${what}.`, 'Fill in just one.')]
      : [];
  return [
    ...oneOf('object', 'gl', 'an object code or a GL account'),
    ...oneOf('debit', 'credit', 'a debit or a credit'),
    ...notPositive(given.debit, `${prefix}debit`),
    ...notPositive(given.credit, `${prefix}credit`),
    ...glProblems(lookups, given, prefix),
    ...(given.object === null ? codingProblems(lookups, given.account, day, `${prefix}account`) : []),
  ];
}

function dateProblems({ accountingDate, reverseOn, isAdjustment }: JournalBody, lookups: Lookups): Problem[] {
  const day = accountingDate ?? lookups.today;
  const endsYear = accountingDate !== null && lookups.periodOf(day).period === 12 && day === lookups.monthOf(day).last;
  return [
    ...(isAdjustment && !endsYear
      ? [
          problem(
            'not_year_end',
            'accountingDate',
            'An adjustment is dated on the last day of its fiscal year.',
            'Use that date.',
          ),
        ]
      : []),
    ...(reverseOn !== null && reverseOn <= day
      ? [
          problem(
            'dates_reversed',
            'reverseOn',
            'It would be reversed before it had stood for a day.',
            'Correct a date.',
          ),
        ]
      : []),
  ];
}

/** Only a warning, since the other side may be what an earlier entry left out. */
function duesWarnings({ lines }: JournalBody, lookups: Lookups): Problem[] {
  const isDue = ({ gl }: JournalLine) => ['due-from', 'due-to'].includes(lookups.find(glAccounts, gl)?.purpose ?? '');
  const net = sum(lines.filter(isDue).map((given) => money(netOf(given))));
  if (net.isZero()) return [];
  const message = `It moves due-from and due-to ${formatAmount(net.abs())} apart, and verify fails while they differ.`;
  return [warning('one_sided_dues', 'lines', message, 'Enter the other fund’s side too.')];
}

export function journalPosting(lookups: Lookups, lines: readonly JournalLine[]): Posting {
  const lineOf = (given: JournalLine): Line[] => {
    const { account, object, gl, description: memo, item } = given;
    if (object !== null) return [chargeLine(lookups, { account, object, amount: netOf(given), memo })];
    return gl === null ? [] : [fundLine(lookups, codingOf(lookups, account), gl, netOf(given), memo, item)];
  };
  return { kind: 'actual', lines: lines.flatMap(lineOf), guardsCash: true };
}

/** Both sides approve, since a credit moves money too. */
export function factsOfJournal(lines: readonly JournalLine[]) {
  const coded = lines.map((given, index) => ({
    account: given.account,
    object: given.object,
    amount: netOf(given),
    memo: given.description,
    field: `lines.${index}.account`,
  }));
  return {
    party: null,
    total: grossOf(coded),
    charges: coded.flatMap(({ object, ...charge }) => (object === null ? [] : [{ ...charge, object }])),
    routeBy: coded,
    approvalLevel: lines.some(({ gl }) => gl !== null) ? BALANCE_SHEET_LEVEL : 0,
    payees: [],
    chargeDate: null,
    duplicate: null,
  };
}

export const journal = defineDocumentType({
  name: 'journal',
  title: 'Journal',
  description: 'Correct a charge, accrue a cost, or adjust the balance sheet.',
  family: ACCOUNTING_FAMILY,
  prefix: 'J',
  header,
  line,

  rules(body, lookups) {
    const day = body.accountingDate ?? lookups.today;
    const problems = body.lines.flatMap((given, index) => lineProblems(lookups, given, `lines.${index}.`, day));
    const { debits, credits } = sidesOf(body.lines);
    if (!debits.equals(credits)) {
      const message = `Debits are ${formatAmount(debits)} and credits ${formatAmount(credits)}: ${formatAmount(debits.minus(credits).abs())} apart.`;
      problems.push(problem('unbalanced', 'lines', message, 'Make them equal.'));
    }
    return [...dateProblems(body, lookups), ...problems, ...duesWarnings(body, lookups)];
  },

  facts: (body) => ({
    ...factsOfJournal(body.lines),
    title: body.description,
    postOn: { ...postedOn(body.accountingDate), adjusts: body.isAdjustment },
  }),

  postings: (body, lookups) => [journalPosting(lookups, body.lines)],
});
