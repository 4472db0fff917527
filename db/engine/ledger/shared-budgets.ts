import { and, sql } from 'drizzle-orm';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import { EVERY_YEAR } from '../../../domain/engine/ledger/control-keys.ts';
import type { Funds } from '../../../domain/engine/ledger/funds.ts';
import type { SharedLevel } from '../../../domain/engine/ledger/levels.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../connection.ts';
import { type Page, type PageRequest, pageOf } from '../paging.ts';
import { containsWords, json, when, withinScope } from '../sql.ts';
import { fundsOfKey } from './funds.ts';

export interface SharedBudgetFilter {
  readonly q: string | null;
  readonly level: SharedLevel | null;
  readonly fiscalYear: number;
}

export interface SharedBudget extends Funds {
  readonly level: SharedLevel;
  readonly code: string;
  readonly name: string;
  /** A department has a budget in each fund. */
  readonly fund: string | null;
  /** Before any allotment holds some of it back. */
  readonly whole: Amount;
  readonly accounts: number;
  /** How many of those have this as their control level. */
  readonly controlled: number;
  /** The first of them that the reader may open. */
  readonly account: string;
}

/**
 * Those that an account in scope counts in.
 * `allotted` is what has been released of each appropriation that is allotted.
 */
export function listSharedBudgets(
  db: Database,
  scope: Scope,
  { q, level, fiscalYear }: SharedBudgetFilter,
  allotted: Readonly<Record<string, Amount | undefined>>,
  request: PageRequest,
): Promise<Page<SharedBudget>> {
  const orderings = {
    level: [sql`level`, sql`name`, sql`key`],
    name: [sql`name`, sql`key`],
    ...Object.fromEntries(
      ['budget', 'actual', 'encumbered', 'held', 'available'].map((name) => [name, [sql.identifier(name), sql`key`]]),
    ),
  };
  const inScope = withinScope(scope, sql`account.department`) ?? sql`true`;
  const wanted = and(
    sql`(controlled > 0 or (whole, actual, encumbered, held) <> (0, 0, 0, 0))`,
    when(level, (one) => sql`level = ${one}`),
    when(q, (words) => containsWords(sql`concat_ws(' ', name, code, fund)`, words)),
  );
  return pageOf(request, orderings, 'level', ({ position, after, order, limit }) =>
    query<SharedBudget & { position: string[] }>(
      db,
      sql`
        with pools as (
          select pool.*, concat_ws(':', pool.level, pool.code, pool.fund) as key, count(*)::int as accounts,
            count(*) filter (where coalesce(owner.control, parent.control, funds.control) = pool.level)::int as controlled,
            min(account.code) filter (where ${inScope}) as account
          from accounts as account
          left join accounts as parent on parent.code = account.parent
          join accounts as owner on owner.code = case when account.own_budget then account.code else coalesce(account.parent, account.code) end
          join funds on funds.code = account.fund
          cross join lateral (
            select 'department', code, name, account.fund, ${fiscalYear}::int from departments where code = owner.department
            union all select 'appropriation', code, name, null, ${fiscalYear} from appropriations
              where code = coalesce(account.appropriation, parent.appropriation)
            union all select 'grant', code, name, null, ${EVERY_YEAR} from grants where code = coalesce(account.grant_code, parent.grant_code)
            union all select 'project', code, name, null, ${EVERY_YEAR} from projects where code = coalesce(account.project, parent.project)
          ) as pool (level, code, name, fund, year)
          group by pool.level, pool.code, pool.name, pool.fund, pool.year
          having bool_or(${inScope})
        ), figured as (
          select pools.*, totals.budget as whole, counted as budget, actual, encumbered, held,
            available(counted, actual, encumbered, held)
          from pools
          cross join lateral (${fundsOfKey(sql`pools.key`, sql`pools.year`)}) as totals
          cross join spendable(
            totals.budget, case when level = 'appropriation' then (${json(allotted)} ->> code)::numeric end, null, null
          ) as counted
        )
        select ${position} as position, level, code, name, fund, accounts, controlled, account,
          whole, budget, actual, encumbered, held, available
        from figured where ${and(wanted, after)} order by ${order} limit ${limit}`,
    ),
  );
}
