import { groupBy } from '../../engine/collections.ts';
import { referencesIn } from '../../engine/fields.ts';
import { codingProblems } from '../../engine/ledger/coding.ts';
import { entryOf, netted, type Posting } from '../../engine/ledger/entry.ts';
import { type Amount, formatAmount, type Money, money, sum, toAmount, ZERO } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { unknownReferences } from '../../engine/tables/row-rules.ts';
import { unusable } from '../../engine/tables/usable.ts';
import { tableNamed } from '../../engine/vocabulary.ts';
import {
  CODING_FIELDS,
  postingsOfTransactions,
  type Setting,
  type Transaction,
  transactionProblems,
} from '../accounting/transaction.ts';
import { feedProblems, feedsAny } from '../feeds/check.ts';
import { batchRelease } from './batch-release.ts';

// A batch is edited by its codings and not by its lines, of which there can be a thousand times as many.

/** The lines of a batch that are coded alike, added together. */
export interface CodingTotal extends Transaction {
  /** What they have in common, as one text. */
  readonly coding: string;
  readonly count: number;
}

/** What is left of some totals once a part of their lines is taken out. */
export function totalsLess(totals: readonly CodingTotal[], taken: readonly CodingTotal[]): CodingTotal[] {
  const byCoding = new Map(taken.map((part) => [part.coding, part]));
  return totals
    .map((total) => {
      const part = byCoding.get(total.coding);
      return part
        ? { ...total, count: total.count - part.count, amount: toAmount(money(total.amount).minus(part.amount)) }
        : total;
    })
    .filter(({ count }) => count > 0);
}

/** Its entries take their description from the release, which is checked in its turn. */
function unfedProblems(lookups: Lookups, given: Transaction, { member, date }: Setting): Problem[] {
  const entries = postingsOfTransactions(lookups, [given], member).map((posting) => {
    const { description: _description, ...entry } = entryOf(lookups, { ...posting, date, description: '' });
    return entry;
  });
  const origin = { documentType: batchRelease.name, partner: null };
  return feedProblems(lookups, entries, origin, () => (given.account === null ? 'fund' : 'account'));
}

export function codingTotalProblems(lookups: Lookups, given: Transaction, setting: Setting): Problem[] {
  const references = referencesIn(CODING_FIELDS, given);
  const unknown = unknownReferences(lookups, references);
  if (unknown.length > 0) return unknown;
  const problems = [
    ...references.flatMap(({ table: name, code, field }) => {
      const table = tableNamed(lookups.vocabulary, name);
      const lookedUp = name === 'accounts' ? codingProblems(lookups, code, setting.date, field) : [];
      return [...unusable(table.noun, lookups.get(table, code), setting.date, field), ...lookedUp];
    }),
    ...transactionProblems(lookups, given, setting),
  ];
  if (problems.length === 0 && feedsAny(lookups)) return unfedProblems(lookups, given, setting);
  return [...groupBy(problems, ({ field, message }) => `${field} ${message}`).values()].map(([first]) => first);
}

export const nettedPostings = (lookups: Lookups, totals: readonly Transaction[], member: string): Posting[] =>
  postingsOfTransactions(lookups, totals, member).map((posting) => ({
    ...posting,
    lines: netted(posting.lines).filter(({ amount }) => amount !== '0.00'),
  }));

export function unbalancedDocument(netDebit: Amount): Problem {
  const [more, less] = money(netDebit).isPositive() ? ['debits', 'credits'] : ['credits', 'debits'];
  const message = `Its document’s ${more} are ${formatAmount(money(netDebit).abs())} more than its ${less}.`;
  return problem('unbalanced', 'amount', message, 'Correct an amount, or add the line that is missing.');
}

export const WITH_ITS_DOCUMENT = problem(
  'document_suspended',
  'document',
  'Another line of its document is in suspense.',
  'Correct that line.',
);

/** Something that the batch as a whole would overdraw: a budget, a fund's cash or an open item. */
export interface Limit {
  readonly available: Money;
  /** By coding: what 1.00 of it adds to what is available. */
  readonly rates: ReadonlyMap<string, Money>;
  problemOf(needed: Money, available: Money): Problem;
}

export interface PlacedLine {
  readonly number: number;
  readonly document: string | null;
  readonly coding: string;
  readonly amount: Amount;
}

export interface Suspension {
  readonly number: number;
  readonly problems: readonly Problem[];
}

/** First come, first served: takes each document in turn, and suspends the lines of those that no longer fit. */
export function beyondLimits(lines: readonly PlacedLine[], limits: readonly Limit[]): Suspension[] {
  const left = new Map(limits.map((limit) => [limit, limit.available]));
  const byCoding = groupBy(
    limits.flatMap((limit) => [...limit.rates].map(([coding, rate]) => ({ limit, coding, rate }))),
    ({ coding }) => coding,
  );
  return [...groupBy(lines, ({ document, number }) => document ?? number).values()].flatMap((together) => {
    const uses = together.flatMap(({ number, coding, amount }) =>
      (byCoding.get(coding) ?? []).map(({ limit, rate }) => ({ limit, number, change: rate.times(amount) })),
    );
    const effects = [...groupBy(uses, ({ limit }) => limit)].map(([limit, own]) => ({
      limit,
      own,
      available: left.get(limit) ?? ZERO,
      change: sum(own.map(({ change }) => change)),
    }));
    const short = effects.filter(({ available, change }) => change.lessThan(0) && available.plus(change).lessThan(0));
    if (short.length === 0) for (const { limit, available, change } of effects) left.set(limit, available.plus(change));
    const causes = short.flatMap(({ limit, own, available, change }) =>
      own
        .filter((use) => use.change.lessThan(0))
        .map(({ number }) => ({ number, cause: limit.problemOf(change.negated(), available) })),
    );
    return [...groupBy(causes, ({ number }) => number)].map(([number, own]) => ({
      number,
      problems: own.map(({ cause }) => cause),
    }));
  });
}
