import { and, sql } from 'drizzle-orm';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { members } from '../../../../domain/engine/tables/organization.ts';
import { query } from '../../../engine/connection.ts';
import { columnsOf, defineReport, linesLink, reportLink } from '../../../engine/reports/report.ts';
import { type GroupedRow, withTotals } from '../../../engine/reports/totals.ts';
import { isAnyOf, when, withinScope } from '../../../engine/sql.ts';
import { verdictOn } from '../../assets/reports/reconciliation.ts';
import { spanOf, subtitleOf, WHEN, WHOSE } from '../../assets/reports/selection.ts';
import { reconciliation } from '../balances.ts';
import { stockInTransit, stockOnHand } from './stock.ts';

const COMPARED = [
  ...columnsOf('text', { member: 'Member', fund: 'Fund', gl: 'GL', name: 'Account' }),
  ...columnsOf('amount', { stock: 'Stock', ledger: 'Ledger', difference: 'Difference' }),
];

type Compared = Record<'member' | 'fund' | 'fundName' | 'purpose' | 'gl' | 'name', string> &
  Record<'stock' | 'ledger' | 'difference', Amount>;

export const inventoryReconciliation = defineReport({
  name: 'inventory-reconciliation',
  title: 'Supplies reconciliation',
  description: 'Stock on hand and in transit against the ledger, by member and fund.',
  group: 'Supplies',
  permission: 'inventory.read',
  parameters: { ...WHEN, member: WHOSE.member, fund: WHOSE.fund },
  columns: COMPARED,

  async query(db, given, lookups, scope) {
    const { through, to } = spanOf(lookups, given);
    const compared = await query<Compared>(
      db,
      sql`
        select compared.*, stock - ledger as difference, funds.name as "fundName", gl.code as gl, gl.name
        from (${reconciliation(through)}) as compared join funds on funds.code = compared.fund,
          lateral (select code, name from gl_accounts where purpose = compared.purpose order by effective_to desc limit 1) as gl
        where ${and(
          sql`(stock, ledger) <> (0, 0)`,
          when(given.member, (code) => sql`compared.member = ${code}`),
          when(given.fund, (code) => sql`compared.fund = ${code}`),
          scope === 'everything' ? undefined : isAnyOf(sql`compared.member`, scope.members),
        )}
        order by compared.member, compared.fund, compared.purpose`,
    );
    const rows = compared.map(
      ({ fundName, purpose, ...cells }): GroupedRow => ({
        group: {
          key: `${cells.member}/${cells.fund}`,
          name: `${lookups.get(members, cells.member).name}, ${fundName}`,
        },
        cells,
        links: {
          stock: reportLink(purpose === 'inventory' ? stockOnHand : stockInTransit, { asOf: to }),
          ledger: linesLink({ kind: 'actual', member: cells.member, fund: cells.fund, gl: cells.gl, to }),
        },
      }),
    );
    return {
      subtitle: subtitleOf(lookups, scope, given, `As of ${formatDate(to)}`, verdictOn(compared, scope)),
      rows: withTotals(rows, COMPARED, 'name'),
    };
  },
});

const CLEARING = [
  ...columnsOf('text', { account: 'Account', name: 'Name', object: 'Object code' }),
  ...columnsOf('amount', { billed: 'Billed', received: 'Received', difference: 'Billed, not received' }),
];

export const stockPurchases = defineReport({
  name: 'stock-purchases',
  title: 'Stock purchases clearing',
  description: 'What vendors have billed for stock against what the warehouses have received.',
  group: 'Supplies',
  permission: 'inventory.read',
  parameters: WHEN,
  columns: CLEARING,

  async query(db, given, lookups, scope) {
    const { through, to } = spanOf(lookups, given);
    const inTime = sql`(fiscal_year, period) <= (${through.fiscalYear}, ${through.period})`;
    const found = await query<Record<'account' | 'name' | 'object' | 'billed' | 'received' | 'difference', string>>(
      db,
      sql`
        select clearing.*, name, difference + received as billed, received, difference
        from (select distinct account, purchase_object as object from stock_owners) as clearing
        join accounts on code = account,
        lateral (
          select coalesce(sum(debit - credit), 0.00) as difference from balances
          where kind = 'actual' and (account, object) = (clearing.account, clearing.object) and ${inTime}) as ledger,
        lateral (
          select coalesce(-sum((line -> 'charge' ->> 'amount')::numeric), 0.00) as received
          from stock_transactions, jsonb_array_elements(lines) as line
          where (account, line -> 'charge' ->> 'object') = (clearing.account, clearing.object) and ${inTime}) as stock
        where ${and(sql`true`, withinScope(scope, sql`department`))} order by account, object`,
    );
    const rows = found.map(
      (cells): GroupedRow => ({
        group: { key: '', name: null },
        cells,
        links: { difference: linesLink({ kind: 'actual', account: cells.account, object: cells.object, to }) },
      }),
    );
    return {
      subtitle: subtitleOf(lookups, scope, {}, `As of ${formatDate(to)}`),
      rows: withTotals(rows, CLEARING, 'name'),
    };
  },
});
