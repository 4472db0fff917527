import assert from 'node:assert';
import { type SQL, sql } from 'drizzle-orm';
import type { Flag } from '../../../domain/capabilities/audit-checks/flag.ts';
import { ALL_DEEDS, type Hand } from '../../../domain/capabilities/audit-checks/hands.ts';
import { valuesOfSettings } from '../../../domain/capabilities/audit-checks/settings.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../../engine/connection.ts';
import { visibleTo } from '../../engine/documents/visibility.ts';
import { streamed } from '../../engine/streamed.ts';
import { type Check, dayOf, type Inquiry, IS_LIVE, isOneOf, MOST_NAMED, type SpanInquiry } from './check.ts';
import { CHECKS } from './checks.ts';
import { type Deed, deedsOn } from './deeds.ts';

export interface Finding extends Flag {
  /** Null for what is about no one document. */
  readonly document: { readonly id: string; readonly number: string } | null;
  readonly party: string | null;
  readonly amount: Amount | null;
  readonly day: CalendarDate;
  /** Those in the documents' histories are read only for the report. */
  readonly hands: readonly Hand[];
  /** The code of a warning that says as much. */
  readonly warnedAs: string | undefined;
}

interface Found extends Pick<Finding, 'document' | 'party' | 'amount' | 'day' | 'others' | 'unnamed'> {
  /** Of its check, among those that were run. */
  readonly place: number;
  readonly facts: never;
  readonly deeds: readonly Deed[];
}

const isVisible = ({ reader }: Inquiry): SQL => visibleTo(reader) ?? sql`true`;

const isInSpan = (day: SQL, { about }: SpanInquiry): SQL =>
  sql`${day} between ${about.from}::date and ${about.to}::date`;

/** All that some checks select, each row with its check's place. Nothing if none of them selects. */
function selectedBy(checks: readonly Check[], select: (check: Check) => SQL | undefined): SQL | undefined {
  const parts = checks.flatMap((check, place) => {
    const own = select(check);
    return own ? [sql`select ${place}::int as place, * from (${own}) as own`] : [];
  });
  return parts.length > 0 ? sql.join(parts, sql` union all `) : undefined;
}

/** `given` holds any settings that are not the usual ones. */
function onDocuments(checks: readonly Check[], inquiry: Inquiry, given: object): SQL[] {
  const { about } = inquiry;
  const found = selectedBy(checks, (check) => check.find?.(inquiry, valuesOfSettings(check.settings, given)));
  if (!found) return [];
  // A span ends today, and a payment is usually dated for tomorrow.
  const day = sql`least(coalesce(found.day, ${dayOf(inquiry, sql`submitted_at`)}), ${inquiry.lookups.today}::date)`;
  const isAsked =
    'from' in about
      ? sql`${isInSpan(day, { ...inquiry, about })} and ${isVisible(inquiry)}`
      : isOneOf(sql`documents.id`, about);
  return [
    sql`
      select place, id, number, ${day} as day, party, total as amount, facts, others
      from (${found}) as found join documents using (id) where ${IS_LIVE} and ${isAsked}`,
  ];
}

function apart(checks: readonly Check[], inquiry: SpanInquiry): SQL[] {
  const found = selectedBy(checks, (check) => check.findApart?.(inquiry));
  if (!found) return [];
  return [
    sql`
      select place, null::uuid as id, null::text as number, day, party, amount, facts, others
      from (${found}) as found where ${isInSpan(sql`day`, inquiry)}`,
  ];
}

/** The one statement behind both the report and the flags. People are named only from documents that the reader may open. */
function findingsStatement(parts: readonly SQL[], inquiry: Inquiry): SQL {
  const deeds = 'from' in inquiry.about ? deedsOn(sql`found.id || named.ids`) : sql`'[]'::json`;
  return sql`
    select place, facts, party, amount::text, day::text,
      case when id is not null then json_build_object('id', id, 'number', number) end as document,
      named.others, ${deeds} as deeds,
      (select count(distinct other)::int from unnest(found.others) as other) - json_array_length(named.others) as unnamed
    from (${sql.join([...parts], sql` union all `)}) as found, lateral (
      select coalesce(json_agg(other order by number), '[]') as others, array_agg(id order by number) as ids from (
        select id, number from documents where id = any(found.others) and ${isVisible(inquiry)}
        order by number limit ${MOST_NAMED}
      ) as other
    ) as named
    order by place, found.day, number, party, facts`;
}

function findingOf(checks: readonly Check[], { lookups }: Inquiry, { place, facts, deeds, ...found }: Found): Finding {
  const check = checks[place];
  assert(check, 'Only the checks that were run find anything.');
  const onRecord = deeds.map(({ by, action, number }) => ({
    by,
    did: ALL_DEEDS[action],
    to: number === found.document?.number ? 'it' : number,
  }));
  return {
    ...found,
    check: check.name,
    title: check.title,
    reason: check.reason(facts, lookups),
    hands: [...(check.hands?.(facts) ?? []), ...onRecord],
    warnedAs: check.warnedAs?.(facts),
  };
}

/** Everything that some checks find in a span, check by check. */
export async function* findingsInSpan(db: Database, checks: readonly Check[], inquiry: SpanInquiry, given: object) {
  const parts = [...onDocuments(checks, inquiry, given), ...apart(checks, inquiry)];
  if (parts.length === 0) return;
  for await (const found of streamed<Found>(db, findingsStatement(parts, inquiry)))
    yield findingOf(checks, inquiry, found);
}

/** With the usual settings, in one round trip, and by only the checks that can find their types. */
export async function findingsOn(db: Database, inquiry: Inquiry & { about: readonly Document[] }): Promise<Finding[]> {
  const applies = ({ types }: Check) => types?.some(({ name }) => inquiry.about.some(({ type }) => type === name));
  const checks = CHECKS.filter((check) => applies(check) ?? true);
  const rows = await query<Found>(db, findingsStatement(onDocuments(checks, inquiry, {}), inquiry));
  return rows.map((found) => findingOf(checks, inquiry, found));
}
