import { sql } from 'drizzle-orm';
import type { Finding } from '../../../../domain/engine/audit/verification.ts';
import type { Database } from '../../../engine/connection.ts';
import type { BooksCheck } from '../../../engine/verify/finding.ts';
import { findingOf } from '../../../engine/verify/finding.ts';
import { ENTRY_KEY_PREFIX } from './encumbrances.ts';

/** Faults name accounts and not positions, since an auditor need not be allowed to see pay. */
const checkPositionEncumbrances = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`position_encumbrances`,
    sql`
      select format('Position encumbrances on %s / %s in %s are off the ledger by %s.', account, object, fiscal_year, sum(amount))
      from (
        select account, fiscal_year, objects ->> part as object, amount
        from position_encumbrances,
          lateral (values ('salary', salary), ('longevity', longevity), ('benefits', benefits)) as parts (part, amount)
        union all
        select account, lines.fiscal_year, object, -amount
        from entries join lines on entry_id = entries.id
        where entries.kind = 'encumbrance' and starts_with(key, ${ENTRY_KEY_PREFIX}) and account is not null
      ) as both_ways
      group by account, fiscal_year, object having sum(amount) <> 0
      union all
      select format('A position encumbrance on %s in %s is not the sum of its changes.', account, fiscal_year)
      from (
        select position, account, fiscal_year, salary, longevity, benefits from position_encumbrances
        union all
        select position, account, fiscal_year, -salary, -longevity, -benefits from position_changes
      ) as both_ways
      group by position, account, fiscal_year having (sum(salary), sum(longevity), sum(benefits)) <> (0, 0, 0)`,
  );

export const positionsMatchLedger: BooksCheck = {
  name: 'positions-match-ledger',
  find: checkPositionEncumbrances,
  passed: 'Position encumbrances equal the ledger’s, and the sum of their changes.',
  unit: 'Encumbrances',
};
