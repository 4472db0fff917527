import { and, sql } from 'drizzle-orm';
import type { MonthOfSpending } from '../../../domain/capabilities/financial-reports/spending.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import { type Database, query } from '../../engine/connection.ts';
import { withinScope } from '../../engine/sql.ts';

export function readMonthsOfSpending(db: Database, scope: Scope, fiscalYear: number): Promise<MonthOfSpending[]> {
  const net = (kind: string) => sql`coalesce(sum(debit - credit) filter (where kind = ${kind}), 0.00)`;
  return query(
    db,
    sql`
      select period, -${net('budget')} as budget, ${net('actual')} as actual, ${net('encumbrance')} as encumbered
      from balances join accounts on accounts.code = account
      where ${and(
        sql`fiscal_year = ${fiscalYear}`,
        sql`object in (select objects.code from objects join gl_accounts on gl_accounts.code = objects.gl where type = 'expense')`,
        withinScope(scope, sql`accounts.department`),
      )}
      group by period`,
  );
}
