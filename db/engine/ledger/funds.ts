import { and, eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import { accountKey, type ControlKey } from '../../../domain/engine/ledger/control-keys.ts';
import type { Funds, Measures } from '../../../domain/engine/ledger/funds.ts';
import { accounts as accountsTable } from '../../../domain/engine/ledger/tables.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../connection.ts';
import { type PageRequest, pageOf } from '../paging.ts';
import { accounts, departments, funds } from '../schema/tables.ts';
import { json, withinScope } from '../sql.ts';
import { type RowFilter, rowCondition } from '../tables/rows.ts';
import type { StoredTable } from '../tables/storage.ts';

export const fundsOfKey = (key: SQL, fiscalYear: SQL | number): SQL => sql`
  select budget, actual, encumbered, held, available(budget, actual, encumbered, held)
  from (
    select coalesce(sum(budget), 0.00) as budget, coalesce(sum(actual), 0.00) as actual,
      coalesce(sum(encumbered), 0.00) as encumbered, coalesce(sum(held), 0.00) as held
    from control_totals where key = ${key} and fiscal_year = ${fiscalYear}
  ) as summed`;

export async function readAccountFunds(db: Database, account: string, fiscalYear: number): Promise<Funds> {
  const [row] = await query<Funds>(db, fundsOfKey(sql`${accountKey(account)}`, fiscalYear));
  return row as Funds;
}

export interface FundsOutlook extends Funds {
  /** What the change would add to `available`. */
  readonly change: Amount;
}

type Asked = Pick<ControlKey, 'key' | 'fiscalYear' | 'ceiling' | 'revenueKey'> & Partial<Measures>;

const NO_CHANGE: Measures = { budget: '0.00', actual: '0.00', encumbered: '0.00', held: '0.00' };

/** Each key's funds now, in the order given, and what the given change would do. Takes no locks. */
export function readOutlooks(db: Database, changes: readonly Asked[]): Promise<FundsOutlook[]> {
  const numbered = changes.map((change, index) => ({ ...NO_CHANGE, ...change, index }));
  return query(
    db,
    sql`
      select counted as budget, funds.actual, funds.encumbered, funds.held,
        available(counted, funds.actual, funds.encumbered, funds.held),
        available(change.budget, change.actual, change.encumbered, change.held) as change
      from jsonb_to_recordset(${json(numbered)}) as change (
        index int, key text, "fiscalYear" smallint, ceiling numeric, "revenueKey" text,
        budget numeric, actual numeric, encumbered numeric, held numeric)
      cross join lateral (${fundsOfKey(sql`change.key`, sql`change."fiscalYear"`)}) as funds
      cross join spendable(funds.budget, change.ceiling, change."revenueKey", change."fiscalYear") as counted
      order by change.index`,
  );
}

export interface ObjectFunds extends Funds {
  readonly object: string;
  readonly objectName: string;
  readonly category: string;
  readonly categoryName: string;
}

/** An account, and the support accounts that spend from its budget. */
export const accountsSpendingFrom = (account: string): SQL =>
  sql`(select code from accounts where code = ${account} or (parent = ${account} and not own_budget))`;

export function readFundsByObject(db: Database, account: string, fiscalYear: number): Promise<ObjectFunds[]> {
  const net = (kind: string) => sql`coalesce(sum(debit - credit) filter (where kind = ${kind}), 0.00)`;
  return query(
    db,
    sql`
      select summed.*, available(budget, actual, encumbered, held),
        objects.name as "objectName", objects.category, categories.name as "categoryName"
      from (
        select object, -${net('budget')} as budget, ${net('actual')} as actual,
          ${net('encumbrance')} as encumbered, ${net('hold')} as held
        from balances where account in ${accountsSpendingFrom(account)} and fiscal_year = ${fiscalYear}
        group by object
      ) as summed
      join objects on objects.code = summed.object
      join gl_accounts on gl_accounts.code = objects.gl and gl_accounts.type = 'expense'
      join object_categories as categories on categories.code = objects.category
      where (budget, actual, encumbered, held) <> (0, 0, 0, 0)
      order by min(object) over (partition by objects.category), object`,
  );
}

export function listAccountFunds(
  db: Database,
  scope: Scope,
  fiscalYear: number,
  filter: RowFilter,
  request: PageRequest,
) {
  const measure = (name: keyof Funds) => sql<Amount>`totals.${sql.identifier(name)}`;
  const measures = {
    budget: measure('budget'),
    actual: measure('actual'),
    encumbered: measure('encumbered'),
    held: measure('held'),
    available: measure('available'),
  };
  const orderings = {
    code: [accounts.code],
    name: [accounts.name, accounts.code],
    department: [departments.name, accounts.code],
    ...Object.fromEntries(Object.entries(measures).map(([name, column]) => [name, [column, accounts.code]])),
  };
  return pageOf(request, orderings, 'code', ({ position, after, order, limit }) =>
    db
      .select({
        position,
        ...getTableColumns(accounts),
        departmentName: departments.name,
        fundName: funds.name,
        ...measures,
      })
      .from(accounts)
      .innerJoin(departments, eq(departments.code, accounts.department))
      .innerJoin(funds, eq(funds.code, accounts.fund))
      .crossJoinLateral(sql`(${fundsOfKey(sql`${accountKey('')} || accounts.code`, fiscalYear)}) as totals`)
      .where(
        and(
          withinScope(scope, accounts.department),
          rowCondition(accountsTable, accounts as unknown as StoredTable, filter),
          after,
        ),
      )
      .orderBy(order)
      .limit(limit),
  );
}
