import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../../engine/connection.ts';
import type { BooksCheck } from '../../engine/verify/finding.ts';
import { findingOf } from '../../engine/verify/finding.ts';
import { reconciliation } from './reconciliation.ts';

const SOURCES = sql`(
  select tag, class, (component ->> 'number')::int as component, (component -> 'capital')::boolean as capital, source.*
  from assets, jsonb_array_elements(components) as component,
    jsonb_to_recordset(component -> 'sources') as source (account text, cost numeric, accumulated numeric))`;

const checkAssets = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`assets`,
    sql`
      select format('GL account %s of %s / %s has %s, but the register has %s.', gl, member, fund, ledger, register)
      from (${reconciliation()}) as compared where register <> ledger
      union all
      select format('The part of asset %s that %s paid for is not the sum of its movements.', tag, account)
      from (
        select tag, class, component, capital, account, cost, accumulated from ${SOURCES} as sources
        union all
        select tag, class, component, capital, account, -cost, -accumulated from asset_movements
      ) as both_ways
      group by tag, class, component, capital, account having (sum(cost), sum(accumulated)) <> (0, 0)
      union all
      select format('The funding sources of asset %s do not add up to its cost and book value.', tag)
      from (
        select tag, cost, accumulated, case when capital then cost - accumulated else 0 end as book from ${SOURCES} as sources
        union all
        select tag, -cost, -accumulated, -book_value from assets
      ) as both_ways
      group by tag having (sum(cost), sum(accumulated), sum(book)) <> (0, 0, 0)
      union all
      select format('Asset %s is locked by %s, which is %s.', tag, number, documents.status)
      from assets join documents on documents.id = locked_by where documents.status <> 'routing'`,
  );

export const registerMatchesLedger: BooksCheck = {
  name: 'asset-reconciliation',
  find: checkAssets,
  passed: 'The asset register equals the ledger, and the sum of its movements.',
  unit: 'Assets',
};
