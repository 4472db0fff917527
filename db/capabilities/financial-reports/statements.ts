import { and, type SQL, sql } from 'drizzle-orm';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../domain/engine/calendar.ts';
import { groupBy } from '../../../domain/engine/collections.ts';
import { choice, optional, type Values } from '../../../domain/engine/fields.ts';
import { FUND_TYPES } from '../../../domain/engine/ledger/fund-types.ts';
import type { GL_TYPES } from '../../../domain/engine/ledger/gl-purposes.ts';
import { type Amount, type Money, sum, toAmount } from '../../../domain/engine/money.ts';
import type { GridColumn, GridRow } from '../../../domain/engine/reports/grid.ts';
import { AS_OF_FIELDS, type Span, spanOf, spanWords } from '../../../domain/engine/reports/span.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { type Database, query } from '../../engine/connection.ts';
import { defineReport, reportLink } from '../../engine/reports/report.ts';
import {
  inWholeMembers,
  LOOKUPS,
  OF_BOOKS,
  selected,
  selectionIn,
  subtitleOf,
  upToEndOf,
  within,
} from './selection.ts';
import { linesOf } from './status.ts';

const parameters = {
  ...AS_OF_FIELDS,
  ...OF_BOOKS,
  columns: optional(
    choice('Columns', { fundType: 'By fund type', total: 'Only the total' }, { blankLabel: 'By fund type' }),
  ),
};

type Given = Values<typeof parameters>;

interface Balance {
  readonly fundType: keyof typeof FUND_TYPES;
  readonly type: keyof typeof GL_TYPES;
  readonly code: string;
  readonly name: string;
  /** Whether it is the span's own activity, and not what came before. */
  readonly isWithin: boolean;
  readonly net: Amount;
}

function readBalances(db: Database, given: Given, span: Span, scope: Scope): Promise<Balance[]> {
  const where: SQL | undefined = and(
    sql`coded.kind = 'actual'`,
    upToEndOf(span),
    inWholeMembers(scope),
    selected(given, scope),
  );
  return query(
    db,
    sql`
      select funds.type as "fundType", gl_accounts.type, gl_accounts.code, gl_accounts.name, ${within(span)} as "isWithin",
        sum(debit - credit) as net
      from balances as coded ${LOOKUPS} where ${where}
      group by 1, 2, 3, 4, 5 having sum(debit - credit) <> 0 order by 3`,
  );
}

const ofTypes = (balances: readonly Balance[], ...types: Balance['type'][]): Balance[] =>
  balances.filter(({ type }) => types.includes(type));

/**
 * Sets balances out by fund type.
 * A sign of −1 shows credits as positive. `lines` selects what is behind an account's row.
 */
function statementOf(balances: readonly Balance[], given: Given, lines: object) {
  const fundTypes = (Object.keys(FUND_TYPES) as Balance['fundType'][]).filter(
    (fundType) => given.columns !== 'total' && balances.some((balance) => balance.fundType === fundType),
  );
  const columns: GridColumn[] = [
    { name: 'line', label: 'Account', type: 'text' },
    ...fundTypes.map((name): GridColumn => ({ name, label: FUND_TYPES[name], type: 'amount' })),
    { name: 'total', label: 'Total', type: 'amount' },
  ];
  const row = (line: string, some: readonly Balance[], sign: 1 | -1, emphasis?: GridRow['emphasis']): GridRow => {
    const netOf = (part: readonly Balance[]): Money => sum(part.map(({ net }) => net)).times(sign);
    const figures = fundTypes.map((name) => [name, toAmount(netOf(some.filter(({ fundType }) => fundType === name)))]);
    return {
      cells: { line, ...Object.fromEntries(figures), total: toAmount(netOf(some)) },
      ...(emphasis && { emphasis }),
    };
  };
  const accounts = (some: readonly Balance[], sign: 1 | -1): GridRow[] =>
    [...groupBy(some, ({ code }) => code)].map(([gl, own]) => {
      const link = (more: object) =>
        reportLink({ name: 'transaction-register' }, { ...selectionIn(given), ...lines, kind: 'actual', gl, ...more });
      const links = {
        total: link({}),
        ...Object.fromEntries(fundTypes.map((fundType) => [fundType, link({ fundType })])),
      };
      return { ...row(labelOf(own[0]), own, sign), links };
    });
  return { columns, row, accounts };
}

export const balanceSheet = defineReport({
  name: 'balance-sheet',
  title: 'Balance sheet',
  description: 'Assets, liabilities and fund balance at the end of a period, by fund type.',
  parameters,

  async query(db, given, lookups, scope) {
    const span = spanOf(lookups, given);
    const balances = await readBalances(db, given, span, scope);
    const { columns, row, accounts } = statementOf(balances, given, {
      fiscalYear: span.fiscalYear,
      period: span.last,
      fromInception: true,
    });
    const [assets, liabilities] = [ofTypes(balances, 'asset'), ofTypes(balances, 'liability')];
    const [kept, unclosed] = [ofTypes(balances, 'fund-balance'), ofTypes(balances, 'revenue', 'expense')];
    return {
      subtitle: subtitleOf(lookups, scope, given, `At ${formatDate(span.to)}`),
      columns,
      rows: [
        ...accounts(assets, 1),
        row('Total assets', assets, 1, 'subtotal'),
        ...accounts(liabilities, -1),
        row('Total liabilities', liabilities, -1, 'subtotal'),
        ...accounts(kept, -1),
        row('Revenue less expense, not yet closed', unclosed, -1),
        row('Total fund balance', [...kept, ...unclosed], -1, 'subtotal'),
        row('Total liabilities and fund balance', [...liabilities, ...kept, ...unclosed], -1, 'total'),
      ],
    };
  },
});

export const changesInFundBalance = defineReport({
  name: 'changes-in-fund-balance',
  title: 'Revenues, expenditures and changes in fund balance',
  description: 'What was earned and spent, and how it took the fund balance from its opening to its close.',
  parameters,

  async query(db, given, lookups, scope) {
    const span = spanOf(lookups, given);
    const balances = ofTypes(await readBalances(db, given, span, scope), 'revenue', 'expense', 'fund-balance');
    const { columns, row, accounts } = statementOf(balances, given, linesOf(span));
    const activity = balances.filter(({ isWithin }) => isWithin);
    const [revenues, expenses] = [ofTypes(activity, 'revenue'), ofTypes(activity, 'expense')];
    return {
      subtitle: subtitleOf(lookups, scope, given, spanWords(span)),
      columns,
      rows: [
        ...accounts(revenues, -1),
        row('Total revenues', revenues, -1, 'subtotal'),
        ...accounts(expenses, 1),
        row('Total expenditures', expenses, 1, 'subtotal'),
        row('Revenues less expenditures', [...revenues, ...expenses], -1, 'subtotal'),
        row(
          'Opening fund balance',
          balances.filter(({ isWithin }) => !isWithin),
          -1,
        ),
        ...accounts(ofTypes(activity, 'fund-balance'), -1),
        row('Closing fund balance', balances, -1, 'total'),
      ],
    };
  },
});
