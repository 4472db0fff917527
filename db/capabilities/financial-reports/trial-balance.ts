import { and, sql } from 'drizzle-orm';
import { addDays, periodCode } from '../../../domain/engine/calendar.ts';
import { choice, optional, reference } from '../../../domain/engine/fields.ts';
import { debitAndCredit } from '../../../domain/engine/ledger/entry.ts';
import { type Amount, money, sum, toAmount } from '../../../domain/engine/money.ts';
import type { GridColumn, GridRow } from '../../../domain/engine/reports/grid.ts';
import { AS_OF_FIELDS, spanOf, spanWords, yearSoFar } from '../../../domain/engine/reports/span.ts';
import { query } from '../../engine/connection.ts';
import { defineReport, linesLink } from '../../engine/reports/report.ts';
import { isAnyOf, when } from '../../engine/sql.ts';
import { subtitleOf } from './selection.ts';
import { TRIAL_BALANCE_GROUPINGS, trialBalanceBy } from './trial-balance-by.ts';

interface Summed {
  /** Null for the revenue and expense of earlier years, which open this one as fund balance. */
  readonly gl: string | null;
  readonly name: string | null;
  readonly opening: Amount;
  readonly debits: Amount;
  readonly credits: Amount;
}

const AMOUNT_COLUMNS = {
  opening: 'Opening',
  debits: 'Debits',
  credits: 'Credits',
  debit: 'Debit balance',
  credit: 'Credit balance',
};

const COLUMNS: readonly GridColumn[] = [
  { name: 'gl', label: 'GL', type: 'text' },
  { name: 'name', label: 'Account', type: 'text' },
  ...Object.entries(AMOUNT_COLUMNS).map(([name, label]) => ({ name, label, type: 'amount' as const })),
];

export const trialBalance = defineReport({
  name: 'trial-balance',
  title: 'Trial balance',
  description: 'Actual debits and credits by GL account, for the year to the end of a period.',
  parameters: {
    ...AS_OF_FIELDS,
    by: optional(choice('In parts by', TRIAL_BALANCE_GROUPINGS, { blankLabel: 'None' })),
    member: optional(reference('Member', 'members')),
    fund: optional(reference('Fund', 'funds')),
  },

  async query(db, { member, fund, ...given }, lookups, scope) {
    const span = yearSoFar(lookups, spanOf(lookups, given));
    if (given.by)
      return {
        subtitle: subtitleOf(lookups, scope, { member, fund }, spanWords(span)),
        ...trialBalanceBy(db, lookups.vocabulary, given.by, { member, fund }, span, scope),
      };
    const { fiscalYear, last: period } = span;
    const summed = await query<Summed>(
      db,
      sql`
        select gl_accounts.code as gl, gl_accounts.name,
          coalesce(sum(debit - credit) filter (where fiscal_year < ${fiscalYear}), 0.00) as opening,
          coalesce(sum(debit) filter (where fiscal_year = ${fiscalYear}), 0.00) as debits,
          coalesce(sum(credit) filter (where fiscal_year = ${fiscalYear}), 0.00) as credits
        from balances
        left join gl_accounts on code = gl and (fiscal_year = ${fiscalYear} or type not in ('revenue', 'expense'))
        where ${and(
          sql`kind = 'actual' and (fiscal_year, period) <= (${fiscalYear}, ${period})`,
          when(member, (code) => sql`member = ${code}`),
          when(fund, (code) => sql`fund = ${code}`),
          // A department has no books that balance, so only whole members count.
          scope === 'everything' ? undefined : isAnyOf(sql`member`, scope.members),
        )}
        group by 1, 2
        -- Once those years are closed, it is in the fund balance itself.
        having gl_accounts.code is not null or sum(debit - credit) <> 0 order by 1 nulls last`,
    );

    const { from } = span;
    const rows = summed.map(({ gl, name, opening, debits, credits }): GridRow => {
      const closing = toAmount(money(opening).plus(debits).minus(credits));
      const link = (dates: object) => linesLink({ kind: 'actual', gl, member, fund, ...dates });
      const through = periodCode({ fiscalYear, period });
      const [year, toDate] = [link({ from, through }), link(money(opening).isZero() ? { from, through } : { through })];
      return {
        cells: {
          gl,
          name: name ?? 'Revenue less expense of earlier years',
          opening,
          debits,
          credits,
          ...debitAndCredit(closing),
        },
        links:
          gl === null
            ? {}
            : { opening: link({ to: addDays(from, -1) }), debits: year, credits: year, debit: toDate, credit: toDate },
      };
    });
    const totals = Object.keys(AMOUNT_COLUMNS).map((name) => [
      name,
      toAmount(sum(rows.map((row) => row.cells[name] ?? '0'))),
    ]);
    return {
      subtitle: subtitleOf(lookups, scope, { member, fund }, spanWords(span)),
      columns: COLUMNS,
      rows: [...rows, { cells: { gl: null, name: 'Total', ...Object.fromEntries(totals) }, emphasis: 'total' }],
    };
  },
});
