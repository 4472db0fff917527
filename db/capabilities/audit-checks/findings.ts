import assert from 'node:assert';
import { type SQL, sql } from 'drizzle-orm';
import type { Flag } from '../../../domain/capabilities/audit-checks/flag.ts';
import { valuesOfSettings } from '../../../domain/capabilities/audit-checks/settings.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../../engine/connection.ts';
import { visibleTo } from '../../engine/documents/visibility.ts';
import { streamed } from '../../engine/streamed.ts';
import { type Check, dayOf, type Inquiry, IS_LIVE, isOneOf, MOST_NAMED } from './check.ts';
import { CHECKS } from './checks.ts';

export interface Finding extends Flag {
  /** Null for what concerns only a person. */
  readonly document: { readonly id: string; readonly number: string; readonly total: Amount } | null;
  readonly party: string | null;
  readonly day: CalendarDate | null;
  /** The code of a warning that says as much. */
  readonly warnedAs: string | undefined;
}

interface Found extends Pick<Finding, 'document' | 'party' | 'day' | 'others' | 'unnamed'> {
  /** Of its check, among those that were run. */
  readonly place: number;
  readonly facts: never;
}

/** The one statement behind both the report and the flags. `given` holds any settings that are not the usual ones. */
function findingsStatement(checks: readonly Check[], inquiry: Inquiry, given: object): SQL {
  const { reader, about } = inquiry;
  const visible = visibleTo(reader) ?? sql`true`;
  const day = sql`coalesce(found.day, ${dayOf(inquiry, sql`submitted_at`)})`;
  const isAsked =
    'from' in about
      ? sql`${day} between ${about.from}::date and ${about.to}::date and ${visible}`
      : isOneOf(sql`documents.id`, about);
  const found = checks.map(
    (check, place) =>
      sql`select ${place}::int as place, * from (${check.find(inquiry, valuesOfSettings(check.settings, given))}) as own`,
  );
  return sql`
    select place, facts, json_build_object('id', id, 'number', number, 'total', total::text) as document, party,
      ${day}::text as day, named.others, cardinality(found.others) - json_array_length(named.others) as unnamed
    from (${sql.join(found, sql` union all `)}) as found join documents using (id), lateral (
      select coalesce(json_agg(other order by number), '[]') as others from (
        select id, number from documents where id = any(found.others) and ${visible} order by number limit ${MOST_NAMED}
      ) as other
    ) as named
    where ${IS_LIVE} and ${isAsked}
    order by place, ${day}, number, facts`;
}

function findingOf(checks: readonly Check[], { place, facts, ...found }: Found): Finding {
  const check = checks[place];
  assert(check, 'Only the checks that were run find anything.');
  const { name, title } = check;
  return { ...found, check: name, title, reason: check.reason(facts), warnedAs: check.warnedAs?.(facts) };
}

/** Everything that some checks find in a span, check by check, and then the people whom they find. */
export async function* findingsInSpan(db: Database, checks: readonly Check[], inquiry: Inquiry, given: object) {
  for await (const found of streamed<Found>(db, findingsStatement(checks, inquiry, given)))
    yield findingOf(checks, found);
  for (const [place, check] of checks.entries()) {
    const people = check.findPeople?.(inquiry.reader);
    if (!people) continue;
    const rows = await query<Pick<Found, 'party' | 'facts'>>(
      db,
      sql`select person as party, facts from (${people}) as people order by 1, 2`,
    );
    for (const row of rows)
      yield findingOf(checks, { ...row, place, document: null, day: null, others: [], unnamed: 0 });
  }
}

/** With the usual settings, in one round trip, and by only the checks that can find their types. */
export async function findingsOn(db: Database, inquiry: Inquiry & { about: readonly Document[] }): Promise<Finding[]> {
  const applies = ({ types }: Check) => types?.some(({ name }) => inquiry.about.some(({ type }) => type === name));
  const checks = CHECKS.filter((check) => applies(check) ?? true);
  return (await query<Found>(db, findingsStatement(checks, inquiry, {}))).map((found) => findingOf(checks, found));
}
