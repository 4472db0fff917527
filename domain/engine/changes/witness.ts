import { createHash } from 'node:crypto';
import { unique } from '../collections.ts';
import type { Reference } from '../fields.ts';
import { canonicalJson } from '../history/digest.ts';
import type { Entry } from '../ledger/entry.ts';
import type { Amount } from '../money.ts';
import { toAmount, ZERO } from '../money.ts';
import type { Lookups } from '../tables/lookups.ts';
import { counted } from '../words.ts';
import type { Alteration } from './alteration.ts';
import { PostedSums } from './posted-sums.ts';
import type { Proposed } from './request.ts';

const MOST_SHOWN = 200;

/** Watches one piece of work, and keeps what a second person would need to judge it. */
export class Witness {
  readonly #posted = new PostedSums();
  readonly #sumsPostings: boolean;
  readonly #hash = createHash('sha256');
  readonly #shown: Alteration[] = [];
  readonly #concerns = new Set<string>();
  readonly #favours = new Set<string>();
  #count = 0;
  #amount = ZERO;
  #ofFile: Alteration | undefined;
  #first: Alteration | undefined;

  /** A large file's sums take tens of megabytes, so they are kept only for work that may be, or was, a request. */
  constructor({ sumsPostings = false } = {}) {
    this.#sumsPostings = sumsPostings;
  }

  notePosted(entries: readonly Entry[]): void {
    if (this.#sumsPostings) this.#posted.add(entries);
  }

  note(alteration: Alteration): void {
    this.#hash.update(canonicalJson(alteration.exactly));
    this.#amount = this.#amount.plus(alteration.amount ?? 0);
    for (const user of alteration.concerns ?? []) this.#concerns.add(user);
    for (const user of alteration.favours ?? []) this.#favours.add(user);
    if (!this.#first || (alteration.needsSecond && !this.#first.needsSecond)) this.#first = alteration;
    if (alteration.file) this.#ofFile = alteration;
    else if (++this.#count <= MOST_SHOWN) this.#shown.push(alteration);
  }

  /** The type of change request that it would go by, or nothing if it has changed nothing. */
  get request(): string | undefined {
    return this.#first?.request;
  }

  get needsSecond(): boolean {
    return this.#first?.needsSecond ?? false;
  }

  get amount(): Amount {
    return toAmount(this.#amount);
  }

  get digest(): string {
    return this.#hash.copy().update(this.#posted.exactly).digest('hex');
  }

  get title(): string {
    const title = this.#first?.title ?? '';
    return (
      this.#ofFile?.title ?? (this.#count > 1 ? `${title}, with ${counted(this.#count - 1, 'other change')}` : title)
    );
  }

  /** What the lookups must have for `proposed`. */
  get references(): Reference[] {
    return [...this.#shown.flatMap(({ references = [] }) => references), ...this.#posted.references];
  }

  proposed(lookups: Lookups): Proposed {
    return {
      title: this.title,
      digest: this.digest,
      alterations: this.#shown.map(({ title, row, describe }) => ({
        title,
        changes: describe(lookups),
        ...(row && { row }),
      })),
      count: this.#count,
      sums: this.#posted.shown(lookups),
      sumCount: this.#posted.count,
      file: this.#ofFile?.file ?? null,
      amount: this.amount,
      concerns: unique([...this.#concerns, ...this.#favours]),
      favours: [...this.#favours],
    };
  }
}
