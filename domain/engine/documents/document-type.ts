import type { CalendarDate } from '../calendar.ts';
import type { Fields, Reference, Values } from '../fields.ts';
import type { Charge, Posting } from '../ledger/entry.ts';
import type { Amount } from '../money.ts';
import { forbidden, type Problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import type { TypeOutline } from './outline.ts';

export const MAX_LINES = 1000;

export type Body<Header extends Fields = Fields, Line extends Fields = Fields> = Values<Header> & {
  readonly lines: readonly Values<Line>[];
  /** Its derived part, under the name that is stored and that the API gives. See `derivedPartOf`. */
  readonly worked?: unknown;
};

export type HasDerived = Pick<Body, 'worked'>;

/** What a type's `derive` hook found in other records when the body was saved. Nobody enters it. */
export const derivedPartOf = <Derived>(body: HasDerived): Derived => body.worked as Derived;

export const withDerived = <Entered extends object>(body: Entered, derived: unknown) => ({ ...body, worked: derived });

export interface Figure {
  readonly label: string;
  readonly amount: Amount;
  readonly note?: string | undefined;
}

/** What a document comes to. The last figure of each row is its total. */
export interface Exhibit {
  readonly title: string;
  readonly rows: readonly { readonly label: string; readonly note: string; readonly figures: readonly Figure[] }[];
}

/** Whether its preparer is writing or sending it, or it has already been sent. */
export type Stage = 'entry' | 'review';

export interface RoutedCharge extends Pick<Charge, 'amount'> {
  readonly account: string | null;
  readonly object: string | null;
  /** The department that answers for it, if that is not the account's own, or there is no account. */
  readonly department?: string;
}

/** A desk that a document itself calls for, whatever its paths say. `because` is a sentence. */
export interface ExtraDesk {
  readonly desk: string;
  readonly because: string;
}

/** All that routing, the inbox and search know about a document. */
export interface Facts {
  readonly title: string;
  /** Who is paid or affected, for lists. */
  readonly party: string | null;
  readonly total: Amount;
  /** What the ledger calls it, if that must say less than its title and party. */
  readonly ledgerTitle?: string;
  /**
   * These are held while it routes. `field` is where each was entered. One that `reverses` an earlier charge may go to
   * an account that has since closed.
   */
  readonly charges: readonly (Charge & { readonly field: string; readonly reverses?: boolean })[];
  /** The accounts and amounts that decide its route and who sees it. Usually its charges. */
  readonly routeBy: readonly RoutedCharge[];
  /** What limits are measured against, if that is not what `routeBy` charges. */
  readonly gross?: Amount;
  /** It holds its charges to move their budget, not to spend it. */
  readonly movesBudget?: boolean;
  /** It records what has already happened to the money, so it posts whatever is available. */
  readonly isFact?: boolean;
  /** The highest of its transaction codes', for steps that depend on it. */
  readonly approvalLevel?: number;
  /** Asked after the departments, and before processing. */
  readonly extraDesks?: readonly ExtraDesk[];
  /** What must be attached before it can be submitted. */
  readonly evidence?: readonly string[];
  /** Beyond its route, only those who may see confidential documents see it. */
  readonly confidential?: boolean;
  /** The first day on which paying it would cost interest. */
  readonly interestFrom?: CalendarDate | null;
  /** The users whom it pays, and who therefore never approve it. */
  readonly payees: readonly string[];
  /** Beside its preparer, the users who wrote what it holds, and who never approve it either. */
  readonly coauthors?: readonly string[];
  /** The users who are told when it is submitted and when it posts, and those who may then see it. */
  readonly concerns?: readonly string[];
  readonly readers?: readonly string[];
  /** When the cost arose, for steps that depend on its age. */
  readonly chargeDate: CalendarDate | null;
  /** The field that can name a date to post on. Without one, it posts on the day of the last approval. */
  readonly postOn: {
    readonly date: CalendarDate | null;
    readonly field: string;
    /** The date may be in the future, and then it waits for that day. */
    readonly waits?: boolean;
    /** It goes in the adjustment period of that date's year. */
    readonly adjusts?: boolean;
  } | null;
  /** Two live documents with one key are probably the same thing entered twice. */
  readonly duplicate: { readonly key: string; readonly field: string; readonly what: string } | null;
}

/** From this come a document's form, summary, validation, route, hold, posting and API schema. */
export interface DocumentType<Header extends Fields = Fields, Line extends Fields = Fields> extends TypeOutline {
  readonly header: Header;
  /** With no fields here, it has no lines. */
  readonly line: Line;
  /** The fields of a line that only a processing office sets, and whose line it is. */
  readonly adjustable?: {
    readonly fields: readonly string[];
    memberOf(line: Values<Line>, lookups: Lookups): string;
    /** Those of the fields that apply to one line, as its form offers them. */
    offeredOn(body: Body<Header, Line>, place: number, lookups: Lookups): Fields;
  };
  /** The rows that its derived part names. */
  references?(body: Body<Header, Line>): Reference[];
  /** Rules beyond the engine's own, which are that every code is known and usable and that the period is open. */
  rules(body: Body<Header, Line>, lookups: Lookups, stage: Stage): Problem[];
  facts(body: Body<Header, Line>, lookups: Lookups): Facts;
  /** What the last approval posts. */
  postings(body: Body<Header, Line>, lookups: Lookups): Posting[];
  /** For its audit packet: what its hook `toSign` took. */
  signedInWords?(signed: object): { label: string; text: string }[];
  exhibits?(body: Body<Header, Line>, lookups: Lookups): Exhibit[];
}

/** The fields of anything that is entered as a header and lines. */
export type Shape = Pick<DocumentType, 'header' | 'line'>;

export const hasLines = ({ line }: Pick<DocumentType, 'line'>): boolean => Object.keys(line).length > 0;

export const generatedOnly = ({ title }: TypeOutline) =>
  forbidden(
    'generated',
    `Only Countersign writes or changes this type of document: ${title.toLowerCase()}.`,
    'Add a note to it.',
  );

export const defineDocumentType = <const Header extends Fields, const Line extends Fields>(
  type: DocumentType<Header, Line>,
): DocumentType<Header, Line> => type;
