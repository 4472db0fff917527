import { and, sql } from 'drizzle-orm';
import { ADJUSTMENT_PERIOD, datesOfPeriod, formatDate, periodCode } from '../../../domain/engine/calendar.ts';
import { fiscalYearField, optional, reference } from '../../../domain/engine/fields.ts';
import { funds } from '../../../domain/engine/ledger/tables.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { members } from '../../../domain/engine/tables/organization.ts';
import { query } from '../../engine/connection.ts';
import { columnsOf, defineReport, linesLink } from '../../engine/reports/report.ts';
import { type GroupedRow, withTotals } from '../../engine/reports/totals.ts';
import { when, withinScope } from '../../engine/sql.ts';

const AMOUNTS = { ended: 'At year end', carried: 'Carried forward', lapsed: 'Lapsed', remaining: 'Still in the year' };

type Summed = Record<'fund' | 'fundName' | 'account' | 'name' | 'object' | 'gl' | 'kind', string> &
  Record<keyof typeof AMOUNTS, Amount>;

const columns = [
  ...columnsOf('text', { name: 'Account', account: 'Code', object: 'Object', kind: 'Kind' }),
  ...columnsOf('amount', AMOUNTS),
];

export const yearEndEncumbrances = defineReport({
  name: 'year-end-encumbrances',
  title: 'Year-end encumbrances',
  description: 'What was encumbered when a year ended, and how much of it was carried forward or lapsed.',
  parameters: {
    fiscalYear: optional(fiscalYearField({ hint: 'The last to end.' })),
    member: optional(reference('Member', 'members')),
    fund: optional(reference('Fund', 'funds')),
  },
  columns,

  async query(db, { member, fund, ...given }, lookups, scope) {
    const fiscalYear = given.fiscalYear ?? lookups.fiscalYear - 1;
    const summed = await query<Summed>(
      db,
      sql`
        with year as (
          select member, fund, account, object, gl, sum(debit - credit) as remaining,
            coalesce(sum(debit - credit) filter (where period < ${ADJUSTMENT_PERIOD}), 0.00) as ended
          from balances where kind = 'encumbrance' and fiscal_year = ${fiscalYear} and account is not null
          group by 1, 2, 3, 4, 5
        ), lapses as (
          select account, object, gl, -sum(amount) as lapsed from entries join lines on entry_id = entries.id
          where key like ${`closings/${fiscalYear}/encumbrances/%`} group by 1, 2, 3
        )
        select year.fund, funds.name as "fundName", account, accounts.name, object, gl, gl_accounts.name as kind,
          ended, ended - remaining - coalesce(lapsed, 0) as carried, coalesce(lapsed, 0.00) as lapsed, remaining
        from year left join lapses using (account, object, gl)
          join accounts on accounts.code = account join funds on funds.code = year.fund join gl_accounts on gl_accounts.code = gl
        where ${and(
          sql`(ended, remaining) <> (0, 0)`,
          when(member, (code) => sql`member = ${code}`),
          when(fund, (code) => sql`year.fund = ${code}`),
          withinScope(scope, sql`accounts.department`),
        )}
        order by year.fund, account, object, gl`,
    );

    const lastMonth = { fiscalYear, period: ADJUSTMENT_PERIOD - 1 };
    const rows = summed.map(({ fund: key, fundName, gl, ...cells }): GroupedRow => {
      const own = { kind: 'encumbrance', account: cells.account, object: cells.object, gl, fiscalYear };
      return {
        group: { key, name: fundName },
        cells,
        links: { ended: linesLink({ ...own, through: periodCode(lastMonth) }), remaining: linesLink(own) },
      };
    });
    const { firstMonth, name: institution } = lookups.institution;
    const subtitle = [
      lookups.find(members, member)?.name ?? institution,
      lookups.find(funds, fund)?.name,
      `Fiscal year ${fiscalYear}, at ${formatDate(datesOfPeriod(lastMonth, firstMonth).last)}`,
    ];
    return { subtitle: subtitle.filter(Boolean).join(' · '), rows: withTotals(rows, columns, 'name') };
  },
});
