import { and, sql } from 'drizzle-orm';
import { SIDES } from '../../../domain/capabilities/feeds/sources.ts';
import { fiscalYearField, optional, reference } from '../../../domain/engine/fields.ts';
import { glAccounts } from '../../../domain/engine/ledger/tables.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { counted } from '../../../domain/engine/words.ts';
import { query } from '../../engine/connection.ts';
import { columnsOf, defineReport, linesLink, linkTo } from '../../engine/reports/report.ts';
import { type GroupedRow, withTotals } from '../../engine/reports/totals.ts';
import { when } from '../../engine/sql.ts';
import { reconciliation } from './reconciliation.ts';

const AMOUNTS = { ledger: 'Ledger', sent: 'Sent', waiting: 'Waiting', outside: 'Not fed', difference: 'Difference' };

const columns = [
  ...columnsOf('text', { fund: 'Fund', side: 'Side', gl: 'GL', name: 'Account' }),
  ...columnsOf('amount', AMOUNTS),
];

interface Compared extends Record<keyof typeof AMOUNTS, Amount> {
  readonly fund: string;
  readonly fundName: string;
  readonly profile: string | null;
  readonly gl: string;
  readonly side: keyof typeof SIDES;
}

export const feedReconciliation = defineReport({
  name: 'feed-reconciliation',
  title: 'Feed reconciliation',
  description: 'What was sent to other accounting systems, and what waits, against the ledger.',
  group: 'Control',
  permission: 'feeds.read',
  parameters: {
    fiscalYear: optional(fiscalYearField({ hint: 'If blank, this one.' })),
    fund: optional(reference('Fund', 'funds')),
  },
  columns,

  async query(db, given, lookups) {
    const fiscalYear = given.fiscalYear ?? lookups.fiscalYear;
    const compared = await query<Compared>(
      db,
      sql`
        select fund, funds.name as "fundName", feed_profile as profile, gl, side, ledger, sent, waiting, outside, difference
        from (${reconciliation()}) as compared join funds on funds.code = compared.fund
        where ${and(
          sql`fiscal_year = ${fiscalYear}`,
          when(given.fund, (code) => sql`fund = ${code}`),
        )}
        order by fund, side desc, gl`,
    );
    const rows = compared.map(
      ({ fund, fundName, profile, gl, side, ...amounts }): GroupedRow => ({
        group: { key: `${fund}/${side}`, name: `${fundName}, ${side}s` },
        cells: { fund, side: SIDES[side], gl, name: lookups.get(glAccounts, gl).name, ...amounts },
        links: {
          ledger: linesLink({ kind: 'actual', fund, gl, fiscalYear }),
          sent: linkTo('/feeds/runs', { profile }),
          ...(profile && { waiting: linkTo('/feeds/preview', { profile }) }),
        },
      }),
    );
    // Differences can cancel in the total, so the heading counts them.
    const differing = compared.filter(({ difference }) => difference !== '0.00').length;
    const verdict = differing > 0 ? counted(differing, 'difference') : 'No differences';
    return {
      subtitle: `${lookups.institution.name} · Fiscal year ${fiscalYear} · ${verdict}`,
      rows: withTotals(rows, columns, 'name'),
    };
  },
});
