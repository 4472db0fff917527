import { and, sql } from 'drizzle-orm';
import type { Scope } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { glAccounts } from '../../../../domain/engine/ledger/tables.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { members } from '../../../../domain/engine/tables/organization.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { query } from '../../../engine/connection.ts';
import { columnsOf, defineReport, linesLink, reportLink } from '../../../engine/reports/report.ts';
import { type GroupedRow, withTotals } from '../../../engine/reports/totals.ts';
import { isAnyOf, when } from '../../../engine/sql.ts';
import { reconciliation } from '../reconciliation.ts';
import { assetRegister } from './register.ts';
import { spanOf, subtitleOf, WHEN, WHOSE } from './selection.ts';

const columns = [
  ...columnsOf('text', { member: 'Member', fund: 'Fund', gl: 'GL', name: 'Account' }),
  ...columnsOf('amount', { register: 'Register', ledger: 'Ledger', difference: 'Difference' }),
];

type Compared = Record<'member' | 'fund' | 'fundName' | 'gl', string> &
  Record<'register' | 'ledger' | 'difference', Amount>;

/** Differences can cancel in the total, so the heading counts them. */
export function verdictOn(compared: readonly { difference: Amount }[], scope: Scope): string | null {
  if (scope !== 'everything' && scope.members.length === 0) return 'Only a whole member can be reconciled';
  const differing = compared.filter(({ difference }) => difference !== '0.00').length;
  if (differing > 0) return counted(differing, 'difference');
  return compared.length > 0 ? 'No differences' : null;
}

export const assetReconciliation = defineReport({
  name: 'asset-reconciliation',
  title: 'Asset reconciliation',
  description: 'The register against the ledger, by member, fund and GL account.',
  group: 'Assets',
  parameters: { ...WHEN, member: WHOSE.member, fund: WHOSE.fund },
  columns,

  async query(db, given, lookups, scope) {
    const { through, to } = spanOf(lookups, given);
    const compared = await query<Compared>(
      db,
      sql`
        select compared.*, register - ledger as difference, funds.name as "fundName"
        from (${reconciliation(through)}) as compared join funds on funds.code = compared.fund
        where ${and(
          sql`(register, ledger) <> (0, 0)`,
          when(given.member, (code) => sql`compared.member = ${code}`),
          when(given.fund, (code) => sql`compared.fund = ${code}`),
          // A department has no books of its own, so only whole members count.
          scope === 'everything' ? undefined : isAnyOf(sql`compared.member`, scope.members),
        )}
        order by compared.member, compared.fund, compared.gl`,
    );
    const rows = compared.map(
      ({ member, fund, fundName, gl, ...amounts }): GroupedRow => ({
        group: { key: `${member}/${fund}`, name: `${lookups.get(members, member).name}, ${fundName}` },
        cells: { member, fund, gl, name: lookups.get(glAccounts, gl).name, ...amounts },
        links: {
          register: reportLink(assetRegister, { ...through, member, fund, gl, treatment: 'capital' }),
          ledger: linesLink({ kind: 'actual', member, fund, gl, to }),
        },
      }),
    );
    return {
      subtitle: subtitleOf(lookups, scope, given, `As of ${formatDate(to)}`, verdictOn(compared, scope)),
      rows: withTotals(rows, columns, 'name'),
    };
  },
});
