import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../../engine/connection.ts';
import type { BooksCheck } from '../../engine/verify/finding.ts';
import { findingOf } from '../../engine/verify/finding.ts';

/** Earlier years keep the encumbrances that they ended with, so only the latest can be compared. */
const checkOrders = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`orders`,
    sql`
      select format('Open orders on %s / %s are off the ledger’s encumbrances by %s.', account, object, sum(amount))
      from (
        select account, object, line.open as amount, fiscal_year
        from orders, jsonb_to_recordset(lines) as line (account text, object text, open numeric)
        union all
        select account, object, -amount, lines.fiscal_year from entries join lines on entry_id = entries.id
        where entries.kind = 'encumbrance' and account is not null and (document_id is not null or starts_with(key, 'orders/'))
      ) as both_ways
      where fiscal_year = (select max(fiscal_year) from orders)
      group by account, object having sum(amount) <> 0`,
  );

export const ordersMatchLedger: BooksCheck = {
  name: 'orders-match-ledger',
  find: checkOrders,
  passed: 'Open orders equal the ledger’s encumbrances.',
  unit: 'Orders',
};
