import type { Entry, Line } from '../ledger/entry.ts';
import type { Problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import type { Body, Facts } from './document-type.ts';

/** A rule on whatever is about to post, from any document or import. What records a fact is spared it. */
export interface EntryRule {
  /** Whether it could find anything, so that entries are not worked out for nothing. */
  applies(lookups: Lookups): boolean;
  problems(lookups: Lookups, entries: readonly Entry[], document: PostingDocument | null): Problem[];
}

interface PostingDocument {
  readonly type: string;
  readonly body: Body;
  readonly facts: Facts;
  /** Where a line of the entries was entered. */
  fieldOf(line: Line): string | null;
}
