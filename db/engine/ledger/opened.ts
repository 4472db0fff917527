import { sql } from 'drizzle-orm';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../connection.ts';

export const OPENING_KEY_PREFIX = 'opening-balances/';

/** What all opening balances and other files so far have credited to vouchers payable, in each member and fund that has any. */
export const OPENED_PAYABLES = sql`
  select member, fund, -sum(amount) as owed from entries join lines on entry_id = entries.id
  where (starts_with(key, ${OPENING_KEY_PREFIX}) or import_id is not null) and gl in (select code from gl_accounts where purpose = 'payables')
  group by member, fund having sum(amount) <> 0 order by member, fund`;

export const readOpenedPayables = (db: Database) =>
  query<{ member: string; fund: string; owed: Amount }>(db, OPENED_PAYABLES);
