import type { Reference } from '../fields.ts';

// One index finds documents by the rows that they name, by who may see them and by their flags, so all three are kept
// in one list of terms such as `accounts/0010`. The terms are stored, so their spelling cannot change.

interface Indexed {
  readonly indexTerms: readonly string[];
}

export const termOf = ({ table, code }: Reference): string => `${table}/${code}`;

/** The rows of one table that a document names. Its departments include those of its accounts. */
export const codesNamedBy = ({ indexTerms }: Indexed, table: string): string[] =>
  indexTerms.filter((term) => term.startsWith(`${table}/`)).map((term) => term.slice(table.length + 1));

export const CONFIDENTIAL_TERM = termOf({ table: 'flags', code: 'confidential' });

export const isMarkedConfidential = ({ indexTerms }: Indexed): boolean => indexTerms.includes(CONFIDENTIAL_TERM);

/** Lets a desk that is or was on its route see a document. */
export const deskTerm = (desk: string): string => termOf({ table: 'desks', code: desk });

/** Lets someone who was sent a document, or acted on it for another, see it. */
export const readerTerm = (user: string): string => termOf({ table: 'readers', code: user });

/** The terms that let desks and people see a document, which outlast any change to its body. */
export const sightTermsOf = ({ indexTerms }: Indexed): string[] =>
  indexTerms.filter((term) => /^(desks|readers)\//.test(term));
