import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../../engine/connection.ts';
import type { BooksCheck } from '../../engine/verify/finding.ts';
import { findingOf } from '../../engine/verify/finding.ts';
import { BALANCES, reconciliation, storedIn, summedFrom } from './balances.ts';

const UNLIKE_MOVEMENTS = sql.join(
  Object.values(BALANCES).map((balance) => {
    const [stored, summed] = [storedIn(balance), summedFrom(balance, sql`true`)];
    return sql`select owner, item from ((${stored} except (${summed})) union all ((${summed}) except ${stored})) as unlike`;
  }),
  sql` union `,
);

const checkInventory = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`stock_movements`,
    sql`
      select format('The ledger has %s of supplies %s in %s / %s, but the stock is worth %s.',
        ledger, case purpose when 'inventory' then 'on hand' else 'in transit' end, member, fund, stock)
      from (${reconciliation()}) as compared where stock <> ledger
      union all
      select format('What %s has of %s is not the sum of its movements.', owner, item) from (${UNLIKE_MOVEMENTS}) as unlike
      union all
      select format('%s is set aside for %s, which is %s.', item, number, status)
      from stock_claims join documents on id = document_id where status <> 'routing'
      union all
      select format('More of %s is set aside at %s than is there.', item, warehouse)
      from (
        select owner, item, condition, warehouse, quantity from stock_lots
        union all select owner, item, condition, warehouse, -quantity from stock_claims
      ) as both_ways
      group by owner, item, condition, warehouse having sum(quantity) < 0`,
  );

export const stockMatchesLedger: BooksCheck = {
  name: 'inventory-reconciliation',
  find: checkInventory,
  passed: 'Stock on hand and in transit equals the ledger, and the sum of its movements.',
  unit: 'Movements',
};
