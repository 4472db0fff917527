import { and, not, or, type SQL, sql } from 'drizzle-orm';
import type { Hand } from '../../../domain/capabilities/audit-checks/hands.ts';
import type { Setting } from '../../../domain/capabilities/audit-checks/settings.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { DocumentType } from '../../../domain/engine/documents/document-type.ts';
import { CONFIDENTIAL_TERM, codesNamedBy } from '../../../domain/engine/documents/index-terms.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { visibleTo } from '../../engine/documents/visibility.ts';
import { isAnyOf, textArray } from '../../engine/sql.ts';

interface Days {
  readonly from: CalendarDate;
  readonly to: CalendarDate;
}

/** Who is asking, and about what: whatever happened between two days, or a few documents that they have opened. */
export interface Inquiry {
  /** With every department that it could be about. */
  readonly lookups: Lookups;
  readonly reader: Actor;
  readonly about: Days | readonly Document[];
}

export type SpanInquiry = Inquiry & { readonly about: Days };

/** From this come a check's part of the report, and the flag that an approver sees. */
export interface Check<Name extends string = string, Facts = never> {
  readonly name: string;
  readonly title: string;
  /** The only types that it can find, if not all. */
  readonly types?: readonly DocumentType[];
  readonly settings: Readonly<Record<Name, Setting>>;
  /** The windows and thresholds, in a few words. */
  terms?(settings: Readonly<Record<Name, number>>): string;
  /**
   * Selects a document's `id`, the `day` of what was found (null for the day it was submitted), its `facts` as jsonb
   * and the ids of the `others` involved. It may find more than the inquiry is about: the caller drops those.
   */
  find?(inquiry: Inquiry, settings: Readonly<Record<Name, number>>): SQL;
  /**
   * For what is about no one document, and so is only in the report. Selects `day`, `party`, `amount`, `facts` and
   * `others`. The caller drops the days that are outside the span.
   */
  findApart?(inquiry: SpanInquiry): SQL | undefined;
  /** What it keeps from a reader, if anything. It completes "Without …". */
  withholds?(reader: Actor): string | undefined;
  /** A sentence. It names no other document, since the reader may not be allowed to see that. */
  reason(facts: Facts, lookups: Lookups): string;
  /** Who had a hand in it, beside those in the histories of its documents. */
  hands?(facts: Facts): readonly Hand[];
  /** The code of a warning that says as much, so that the document's page need not say it twice. */
  warnedAs?(facts: Facts): string | undefined;
}

export const defineCheck = <Name extends string, Facts>(check: Check<Name, Facts>): Check<Name, Facts> => check;

export const documentsOf = ({ about }: Inquiry): readonly Document[] | undefined =>
  'from' in about ? undefined : about;

/** A condition that changes no answer, and only spares an inquiry about a few documents from reading the rest. */
export function narrowed(inquiry: Inquiry, condition: (documents: readonly Document[]) => SQL): SQL {
  const documents = documentsOf(inquiry);
  return documents ? condition(documents) : sql`true`;
}

export const idsOf = (documents: readonly Document[]): string[] => documents.map(({ id }) => id);

export const isOneOf = (id: SQL, documents: readonly Document[]): SQL =>
  sql`${id} = any(${textArray(idsOf(documents))}::uuid[])`;

export const codesIn = (documents: readonly Document[], table: string): string[] =>
  documents.flatMap((document) => codesNamedBy(document, table));

export const dayOf = ({ lookups }: Pick<Inquiry, 'lookups'>, instant: SQL): SQL =>
  sql`(${instant} at time zone ${lookups.institution.timeZone}::text)::date`;

/** The day for something that still stands: the first in the span on which it did. */
export const standingSince = (inquiry: SpanInquiry, instant: SQL): SQL =>
  sql`greatest(${dayOf(inquiry, instant)}, ${inquiry.about.from}::date)`;

/** A `Person`, or null for the command line. */
export const personOf = (user: SQL): SQL => sql`(
  select jsonb_build_object('user', person.code, 'name', person.name) from users as person where person.code = ${user})`;

/** From the `detail` of a history row: the id of the change request that it was made by, or null. */
export const requestIn = (detail: SQL): SQL => sql`(${detail} #>> '{approvedIn,id}')::uuid`;

/** For `others`, from ids that may be null. */
export const idsAmong = (ids: SQL): SQL => sql`array_remove(${ids}, null)`;

export const IS_LIVE = sql`documents.status in ('routing', 'posted')`;

/**
 * Whether a row of `documents` may be compared with. Another department's counts, though it is not named. Pay or a
 * confidential voucher that the reader cannot open does not count, since even a flag would tell of it.
 */
export function isComparable({ reader }: Inquiry): SQL {
  const visible = visibleTo(reader);
  const guardedTypes = reader.vocabulary.documentTypes.filter(({ permission }) => permission).map(({ name }) => name);
  const guarded = sql`(${isAnyOf(sql`documents.type`, guardedTypes)} or ${CONFIDENTIAL_TERM}::text = any(documents.index_terms))`;
  return sql`${and(IS_LIVE, visible && or(not(guarded), visible))}`;
}

export const IS_REVERSED = sql`exists (
  select from document_links where earlier_id = documents.id and relation = 'reverses')`;

/** Whether a row of `documents` is for the vendor of one of these, or another of its locations. */
export const hasVendorOf = (documents: readonly Document[]): SQL => sql`documents.body ->> 'vendor' = any(array(
  select kin.code from vendors as own
  join vendors as kin on coalesce(own.parent, own.code) in (kin.code, kin.parent)
  where ${isAnyOf(sql`own.code`, codesIn(documents, 'vendors'))}))`;

/** From so many days before the first of these to as many after the last, for `between`. */
export function daysAround(documents: readonly Document[], dated: SQL, days: number, as: 'date' | 'text'): SQL {
  const bound = (day: SQL) =>
    sql`(select (${day})::${sql.raw(as)} from documents where ${isOneOf(sql`id`, documents)})`;
  return sql`${bound(sql`min(${dated}) - ${days}::int`)} and ${bound(sql`max(${dated}) + ${days}::int`)}`;
}

/** As text, which is how it is indexed beside the vendor. */
export const INVOICE_DATE = sql`(body ->> 'invoiceDate')`;

/** A finding names no more of the others than this. */
export const MOST_NAMED = 10;
