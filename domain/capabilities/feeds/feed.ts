import { toAscii } from '../../engine/ascii.ts';
import { groupBy } from '../../engine/collections.ts';
import { guardFormula } from '../../engine/formula-guard.ts';
import { codingOf } from '../../engine/ledger/coding.ts';
import type { Profile } from '../../engine/ledger/feed-profiles.ts';
import { feedProfiles } from '../../engine/ledger/feed-profiles.ts';
import { funds, glAccounts } from '../../engine/ledger/tables.ts';
import { type Amount, formatAmount } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { KeptValues } from './kept-values.ts';
import { fits, readPattern } from './pattern.ts';
import { type FeedLine, type Origin, SOURCES, unsigned } from './sources.ts';
import { type FeedField, type FeedRule, feedFields, feedRules, feedValues, isFigure } from './tables.ts';

/** By the code of each field. An empty one is blank, and an undefined one is not known until the line posts. */
type Filled = Map<string, string | undefined>;

export interface FeedRecord {
  /** In the order of the fields. */
  readonly values: readonly string[];
  readonly problems: readonly Problem[];
}

const KEEP_A_VALUE = 'Use other coding, or have it put right under Feed values.';
const MOST_REMEMBERED = 10_000;

/** The most that a field of money can hold, either way. */
export const largestIn = ({ length, source }: FeedField): Amount =>
  `${'9'.repeat(length - (source === 'signed-amount' ? 4 : 3))}.99`;

/** A profile with its fields, rules and values, as the tables stand: what turns a ledger line into a record. */
export class Feed {
  readonly profile: Profile;
  readonly fields: readonly FeedField[];
  readonly rules: readonly FeedRule[];
  readonly #kept: ReadonlyMap<string, KeptValues>;
  readonly #verdicts = new Map<string, boolean>();

  constructor(lookups: Lookups, code: string) {
    this.profile = lookups.get(feedProfiles, code);
    this.fields = lookups
      .all(feedFields)
      .filter(({ profile }) => profile === code)
      .sort((a, b) => a.position - b.position || (a.code < b.code ? -1 : 1));
    const values = groupBy(lookups.all(feedValues), ({ field }) => field);
    this.#kept = new Map(this.fields.map((field) => [field.code, new KeptValues(values.get(field.code) ?? [])]));
    this.rules = lookups.all(feedRules).filter(({ field }) => this.#kept.has(field));
  }

  /** The same few codes recur on line after line. */
  #fits(pattern: string, value: string): boolean {
    const key = `${pattern.length} ${pattern}${value}`;
    let verdict = this.#verdicts.get(key);
    if (verdict === undefined) {
      const read = readPattern(pattern);
      verdict = 'pattern' in read && fits(read.pattern, value);
      if (this.#verdicts.size < MOST_REMEMBERED) this.#verdicts.set(key, verdict);
    }
    return verdict;
  }

  /** Typed text as the file will hold it, since that is what must fit. */
  #spelled(field: FeedField, typed: string): string {
    const { layout } = this.profile;
    const flat = typed.replace(/\s+/g, ' ');
    const text = layout === 'fixed' ? toAscii(flat) : layout === 'csv' ? guardFormula(flat) : flat;
    // A cut can fall between the halves of one character.
    return field.shortens ? text.slice(0, field.length).replace(/\p{Cs}$/u, '') : text;
  }

  #ownValue(field: FeedField, fed: FeedLine): string | undefined {
    const source = field.source && SOURCES[field.source];
    const value = source ? source.of(fed) : null;
    if (value === null) return '';
    return value !== undefined && source?.kind === 'text' ? this.#spelled(field, value) : value;
  }

  #holds(filled: Filled, field: string | null, pattern: string | null): boolean {
    if (field === null || pattern === null) return true;
    const value = filled.get(field);
    return value !== undefined && this.#fits(pattern, value);
  }

  #keeps({ demand, field, pattern, other }: FeedRule, filled: Filled): boolean {
    const value = filled.get(field);
    if (demand === 'required') return value !== '';
    if (!value || demand === 'copies') return true;
    return demand === 'pattern' ? this.#holds(filled, field, pattern) : value !== filled.get(other ?? '');
  }

  /** What is wrong with a field's value by its own terms, as a code and the end of a sentence. */
  #faultIn(field: FeedField, value: string): readonly [code: string, words: string, remedy?: string] | undefined {
    if (value === '')
      return field.requirement === 'mandatory' ? ['feed_value_missing', 'is mandatory, and has no value'] : undefined;
    if (isFigure(field)) {
      const largest = largestIn(field);
      if (unsigned(value).length <= largest.length) return undefined;
      const words = `holds at most ${formatAmount(largest)}, not ${formatAmount(unsigned(value))}`;
      return ['feed_amount_too_large', words, 'Enter it in parts, on separate documents.'];
    }
    if (value.length > field.length)
      return ['feed_value_misfit', `holds at most ${field.length} characters, and “${value}” has ${value.length}`];
    if (field.pattern === null || this.#fits(field.pattern, value)) return undefined;
    return ['feed_value_misfit', `must fit the pattern ${field.pattern}, and “${value}” does not`];
  }

  /** `lookups` must have the line's own rows. */
  recordOf(lookups: Lookups, origin: Origin, line: FeedLine['line']): FeedRecord {
    const fed = { origin, line, coding: line.account === null ? null : codingOf(lookups, line.account) };
    const problems: Problem[] = [];
    const refuse = (field: FeedField, code: string, words: string, remedy = KEEP_A_VALUE) => {
      const place = fed.coding
        ? `account ${labelOf(fed.coding.account)}`
        : `${labelOf(lookups.get(glAccounts, line.gl))} in ${labelOf(lookups.get(funds, line.fund))}`;
      problems.push(problem(code, null, `For ${place}, ${this.profile.code}’s “${field.name}” ${words}.`, remedy));
    };

    const filled: Filled = new Map();
    for (const field of this.fields) {
      const kept = isFigure(field) ? undefined : this.#kept.get(field.code)?.for(fed);
      if (kept?.frozen) refuse(field, 'feed_value_frozen', `would be “${kept.value}”, which is frozen`);
      filled.set(field.code, kept ? kept.value : this.#ownValue(field, fed));
    }
    const rulesOn = groupBy(
      this.rules.filter(
        (rule) =>
          this.#holds(filled, rule.whenField, rule.whenPattern) && this.#holds(filled, rule.andField, rule.andPattern),
      ),
      ({ field }) => field,
    );
    for (const field of this.fields) {
      const copying = rulesOn.get(field.code)?.find(({ demand }) => demand === 'copies');
      if (copying && !isFigure(field)) filled.set(field.code, filled.get(copying.other ?? ''));
    }
    for (const field of this.fields) {
      const value = filled.get(field.code);
      const fault = value === undefined ? undefined : this.#faultIn(field, value);
      if (fault) refuse(field, ...fault);
      for (const rule of rulesOn.get(field.code) ?? []) {
        if (!this.#keeps(rule, filled))
          refuse(field, 'feed_rule', `${value ? `is “${value}”` : 'has no value'}, against the rule “${rule.name}”`);
      }
    }
    return { values: this.fields.map(({ code }) => filled.get(code) ?? ''), problems };
  }

  /** Why no file can be made, whatever the lines. */
  get obstacles(): Problem[] {
    const { code, level, frozen } = this.profile;
    const has = (wanted: FeedField['source']) => this.fields.some(({ source }) => source === wanted);
    const incomplete = (message: string) => problem('feed_incomplete', null, message, 'Change its feed fields.');
    return [
      ...(frozen ? [problem('frozen', null, `The profile ${code} is frozen.`, 'Have it unfrozen.')] : []),
      ...(has('signed-amount') || (has('amount') && has('side'))
        ? []
        : [incomplete(`${code} needs a field for the amount, with its sign or with another field for D or C.`)]),
      ...(level === 'detail' && has('year-to-date')
        ? [incomplete(`${code} sends detail, and only a summary has an amount for the year to date.`)]
        : []),
    ];
  }
}
