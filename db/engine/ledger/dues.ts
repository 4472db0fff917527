import { sql } from 'drizzle-orm';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../connection.ts';

/** One row: all that funds are due from each other, and all that they owe each other. */
export const DUES = sql`
  select coalesce(sum(debit - credit) filter (where purpose = 'due-from'), 0.00) as due_from,
    coalesce(sum(credit - debit) filter (where purpose = 'due-to'), 0.00) as due_to
  from balances join gl_accounts on code = gl where kind = 'actual' and purpose in ('due-from', 'due-to')`;

/** Nothing, if the two agree. */
export async function findUnequalDues(db: Database): Promise<{ dueFrom: Amount; dueTo: Amount } | undefined> {
  const [dues] = await query<{ dueFrom: Amount; dueTo: Amount }>(
    db,
    sql`select due_from as "dueFrom", due_to as "dueTo" from (${DUES}) as dues where due_from <> due_to`,
  );
  return dues;
}
