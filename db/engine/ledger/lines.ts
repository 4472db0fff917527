import { and, eq, getTableColumns, gte, lte, or, type SQL, sql } from 'drizzle-orm';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { PostedEntry } from '../../../domain/engine/history/digest.ts';
import type { Line } from '../../../domain/engine/ledger/entry.ts';
import type { Hold } from '../../../domain/engine/ledger/holds.ts';
import type { LineFilter } from '../../../domain/engine/ledger/line-filter.ts';
import { type Database, query } from '../connection.ts';
import { type PageRequest, pageOf } from '../paging.ts';
import { documents } from '../schema/documents.ts';
import { entries, lines } from '../schema/ledger.ts';
import { accounts, glAccounts, objects } from '../schema/tables.ts';
import { isAnyOf, isoInstant, when } from '../sql.ts';
import { FIRST_DAY_UNARCHIVED } from '../tables/archives.ts';
import { accountsSpendingFrom } from './funds.ts';

export interface NumberedEntry extends PostedEntry {
  readonly number: number;
}

/** A row of `entries`, with its lines, as a `NumberedEntry`. */
export const ENTRY_JSON = sql`json_build_object(
  'id', entries.id, 'number', entries.number, 'key', entries.key, 'kind', entries.kind, 'date', entries.date,
  'fiscalYear', entries.fiscal_year, 'period', entries.period, 'description', entries.description,
  'documentId', entries.document_id, 'importId', entries.import_id, 'postedAt', ${isoInstant(sql`entries.posted_at`)},
  'lines', (
    select coalesce(json_agg(json_build_object('member', member, 'fund', fund, 'account', account, 'object', object,
      'gl', gl, 'amount', amount::text, 'memo', memo, 'bank', bank, 'subsidiary', subsidiary,
      'transactionCode', transaction_code) order by lines.number), '[]')
    from lines where entry_id = entries.id))`;

/** What a document holds now: the sum of its hold lines. */
export async function readHold(db: Database, documentId: string): Promise<Hold | undefined> {
  const held = await query<Line & { fiscalYear: number }>(
    db,
    sql`
      select lines.fiscal_year as "fiscalYear", member, fund, account, object, gl, sum(amount) as amount, null as memo
      from entries join lines on entry_id = entries.id
      where document_id = ${documentId} and entries.kind = 'hold'
      group by 1, 2, 3, 4, 5, 6 having sum(amount) <> 0
      order by min(lines.number)`,
  );
  return held[0] && { fiscalYear: held[0].fiscalYear, lines: held.map(({ fiscalYear: _year, ...line }) => line) };
}

/** A link from a figure names a time or an open item, and its lines must add up to that figure. */
const hidesArchived = ({ archived, fiscalYear, through, from, to, subsidiary }: LineFilter): boolean =>
  !(archived || fiscalYear || through || from || to || subsidiary);

function lineCondition(scope: Scope, filter: LineFilter): SQL | undefined {
  return and(
    scope === 'everything'
      ? undefined
      : or(
          isAnyOf(lines.member, scope.members),
          sql`${lines.account} in (select code from accounts where ${isAnyOf(sql`department`, scope.departments)})`,
        ),
    hidesArchived(filter) ? gte(lines.date, FIRST_DAY_UNARCHIVED) : undefined,
    ...(['object', 'gl', 'member', 'fund', 'kind', 'fiscalYear', 'subsidiary'] as const).map((name) =>
      when(filter[name], (value) => sql`${lines[name]} = ${value}`),
    ),
    when(
      filter.through,
      (code) =>
        sql`(${lines.fiscalYear}, ${lines.period}) <= (select fiscal_year, period from periods where code = ${code})`,
    ),
    when(filter.from, (from) => gte(lines.date, from)),
    when(filter.to, (to) => lte(lines.date, to)),
  );
}

export function listLines(db: Database, scope: Scope, filter: LineFilter, request: PageRequest) {
  const orderings = {
    date: [lines.date, lines.entryId, lines.number],
    amount: [sql`abs(${lines.amount})`, lines.entryId, lines.number],
  };
  return pageOf(request, orderings, '-date', ({ position, after, order, limit }) => {
    const wanted = and(lineCondition(scope, filter), after);
    // A page from each account, since the index has each one's lines in order, but not those of several together.
    const ofAccount = (account: string) => sql`(lines.entry_id, lines.number) in (
      select entry_id, number from ${accountsSpendingFrom(account)} as spending, lateral (
        select entry_id, number from lines where ${and(sql`account = spending.code`, wanted)} order by ${order} limit ${limit}
      ) as page)`;
    return db
      .select({
        position,
        ...getTableColumns(lines),
        entryNumber: entries.number,
        description: entries.description,
        documentId: entries.documentId,
        documentNumber: documents.number,
        importId: entries.importId,
        accountName: accounts.name,
        objectName: objects.name,
        glName: glAccounts.name,
      })
      .from(lines)
      .innerJoin(entries, eq(entries.id, lines.entryId))
      .innerJoin(glAccounts, eq(glAccounts.code, lines.gl))
      .leftJoin(documents, eq(documents.id, entries.documentId))
      .leftJoin(accounts, eq(accounts.code, lines.account))
      .leftJoin(objects, eq(objects.code, lines.object))
      .where(when(filter.account, ofAccount) ?? wanted)
      .orderBy(order)
      .limit(limit);
  });
}
