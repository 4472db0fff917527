import { and, eq, isNotNull, sql } from 'drizzle-orm';
import type { WaitingEntry } from '../../../domain/capabilities/feeds/extract.ts';
import { PARTNER_PATHS } from '../../../domain/capabilities/feeds/sources.ts';
import { type CalendarDate, CLOSING_PERIOD } from '../../../domain/engine/calendar.ts';
import { CONFIDENTIAL_TERM } from '../../../domain/engine/documents/index-terms.ts';
import type { Database } from '../../engine/connection.ts';
import { funds } from '../../engine/schema/tables.ts';
import { insertAll, json, when } from '../../engine/sql.ts';
import { streamed } from '../../engine/streamed.ts';
import { feedClaims } from './schema/feeds.ts';

/** Of `lines` joined to `funds`. The receiver closes its own years, so it gets no closing entries. */
export const IS_FED = sql`(
  funds.feed_profile is not null and lines.period <> ${CLOSING_PERIOD}
  and lines.date >= coalesce(funds.feed_from, '-infinity'))`;

export const IS_UNCLAIMED = sql`not exists (
  select from feed_claims where feed_claims.entry_id = lines.entry_id and feed_claims.fund = lines.fund)`;

/**
 * Whatever no run has claimed, in the order of posting. Entries commit out of that order, so nothing here depends on
 * how far an earlier run got.
 */
export const waitingEntries = (db: Database, profile: string, through: CalendarDate) =>
  streamed<WaitingEntry>(
    db,
    sql`
      select entries.id as "entryId", entries.number as "entryNumber", waiting.fund, entries.date, entries.period,
        entries.fiscal_year as "fiscalYear", entries.description, waiting.lines,
        documents.id as "documentId", documents.number as "documentNumber", documents.type as "documentType",
        case when not ${CONFIDENTIAL_TERM} = any(documents.index_terms) then documents.body #>> partners.path end as partner
      from (
        select lines.entry_id, lines.fund, json_agg(json_build_object(
          'number', lines.number, 'member', lines.member, 'fund', lines.fund, 'account', lines.account,
          'object', lines.object, 'gl', lines.gl, 'amount', lines.amount::text, 'memo', lines.memo,
          'subsidiary', lines.subsidiary, 'transactionCode', lines.transaction_code) order by lines.number) as lines
        from lines join funds on funds.code = lines.fund
        where funds.feed_profile = ${profile} and lines.kind = 'actual' and lines.date <= ${through}
          and ${IS_FED} and ${IS_UNCLAIMED}
        group by lines.entry_id, lines.fund
      ) as waiting
      join entries on entries.id = waiting.entry_id
      left join documents on documents.id = entries.document_id
      left join jsonb_to_recordset(${json(Object.entries(PARTNER_PATHS).map(([type, path]) => ({ type, path })))})
        as partners (type text, path text[]) on partners.type = documents.type
      order by entries.number, waiting.fund`,
  );

/** Fails, and so undoes the run, if another has claimed any of them. */
export async function claimEntries(tx: Database, runId: string, entries: readonly WaitingEntry[]): Promise<void> {
  const claims = entries.map(({ entryId, fund }) => ({ entryId, fund, runId }));
  if (claims.length > 0) await tx.execute(insertAll(feedClaims, claims));
}

export async function readFedFunds(db: Database, profile?: string) {
  const { code, name, feedFrom } = funds;
  return db
    .select({ code, name, feedFrom, profile: sql<string>`${funds.feedProfile}` })
    .from(funds)
    .where(
      and(
        isNotNull(funds.feedProfile),
        when(profile, (named) => eq(funds.feedProfile, named)),
      ),
    )
    .orderBy(funds.code);
}
