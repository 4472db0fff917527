import type { CalendarDate } from '../calendar.ts';
import type { Fields, Values } from '../fields.ts';
import type { Charge, Entry } from '../ledger/entry.ts';
import type { Amount } from '../money.ts';
import type { Problem } from '../problem.ts';
import type { Books } from '../tables/books.ts';

export const MAX_LINES = 1000;

/** A path can serve a whole family of types. */
export const FAMILIES = { payables: 'Payables' } as const;

export type Body<Header extends Fields = Fields, Line extends Fields = Fields> = Values<Header> & {
  readonly lines: readonly Values<Line>[];
};

/** All that routing, the inbox and search know about a document. */
export interface Facts {
  readonly title: string;
  /** Who is paid or affected, for lists. */
  readonly party: string | null;
  readonly total: Amount;
  /** Their accounts decide the route, and are held while it routes. `field` is where each was entered. */
  readonly charges: readonly (Charge & { readonly field: string })[];
  /** The users whom it pays, and who therefore never approve it. */
  readonly payees: readonly string[];
  /** When the cost arose, for steps that depend on its age. */
  readonly chargeDate: CalendarDate | null;
  /** The field that can name a date to post on. Without one, it posts on the day of the last approval. */
  readonly postOn: { readonly date: CalendarDate | null; readonly field: string } | null;
  /** Two live documents with one key are probably the same thing entered twice. */
  readonly duplicate: { readonly key: string; readonly field: string; readonly what: string } | null;
}

/** From this come a document's form, summary, validation, route, hold, posting and API schema. */
export interface DocumentType<Header extends Fields = Fields, Line extends Fields = Fields> {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly family: keyof typeof FAMILIES;
  /** Begins its document numbers. */
  readonly prefix: string;
  readonly header: Header;
  readonly line: Line;
  /** Rules beyond the engine's own, which are that every code is known and usable and that the period is open. */
  rules(body: Body<Header, Line>, books: Books): Problem[];
  facts(body: Body<Header, Line>, books: Books): Facts;
  /** What the last approval posts. */
  postings(body: Body<Header, Line>, books: Books): Pick<Entry, 'kind' | 'lines'>[];
}

export const defineDocumentType = <const Header extends Fields, const Line extends Fields>(
  type: DocumentType<Header, Line>,
): DocumentType<Header, Line> => type;
