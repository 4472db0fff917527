import { sql } from 'drizzle-orm';
import { CLOSING_PERIOD } from '../../../domain/engine/calendar.ts';
import type { JournalEntry } from '../../../domain/engine/reports/journal.ts';
import type { Database } from '../connection.ts';
import { streamed } from '../streamed.ts';

const GL = sql`json_build_object('code', gl_accounts.code, 'name', gl_accounts.name, 'type', gl_accounts.type)`;

/**
 * Every actual entry, by date. An earlier year that is not closed yet is closed here, as the trial balance does,
 * so that revenue and expense come to this year's alone.
 */
export const streamJournal = (db: Database, fiscalYear: number): AsyncIterable<JournalEntry> =>
  streamed(
    db,
    sql`
      select entries.number, date, description, documents.number as document, period = ${CLOSING_PERIOD} as "closesYear", (
        select json_agg(json_build_object(
          'member', member, 'fund', fund, 'account', account, 'object', object, 'gl', ${GL}, 'amount', amount::text) order by lines.number)
        from lines join gl_accounts on code = gl where entry_id = entries.id
      ) as lines
      from entries left join documents on documents.id = document_id where kind = 'actual'
      union all
      select null, make_date(fiscal_year + (first_month = 1)::int, first_month, 1) - 1,
        format('Fiscal year %s, not yet closed', fiscal_year), null, true,
        json_agg(json_build_object('member', member, 'fund', fund, 'account', null, 'object', null, 'gl', gl, 'amount', amount::text))
      from institution, (
        select fiscal_year, member, fund, case when gl_accounts.code is not null then ${GL} end as gl,
          case when gl_accounts.code is null then net else -net end as amount
        from (
          select fiscal_year, member, fund, gl, sum(debit - credit) as net from balances
          where kind = 'actual' and fiscal_year < ${fiscalYear} and gl in (select code from gl_accounts where type in ('revenue', 'expense'))
          group by fiscal_year, member, fund, rollup (gl) having sum(debit - credit) <> 0
        ) as unclosed left join gl_accounts on code = gl
      ) as closing
      group by fiscal_year, first_month
      order by 2, 1 nulls last`,
  );
