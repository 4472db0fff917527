import { sql } from 'drizzle-orm';
import type { BankAccount } from '../../../../domain/capabilities/payables/payee.ts';
import { type Database, query } from '../../../engine/connection.ts';
import { json } from '../../../engine/sql.ts';

/** The number of an unfinished vendor change that proposes these very details. */
export async function findProposal(db: Database, vendor: string, bank: BankAccount): Promise<string | undefined> {
  const [found] = await query<{ number: string }>(
    db,
    sql`
      select number from documents
      where type = 'vendor-change' and status in ('draft', 'routing') and body @> ${json({ vendor, ...bank })} limit 1`,
  );
  return found?.number;
}

/** The department that last owed a vendor or, if none has, the first at the top of the organization. */
export async function departmentDealingWith(db: Database, vendor: string, today: string): Promise<string | null> {
  const [found] = await query<{ code: string | null }>(
    db,
    sql`
      with usable as (
        select code, member, parent from departments
        where not frozen and ${today}::date <@ daterange(effective_from, effective_to, '[]')
      )
      select coalesce(
        (select usable.code from payables join accounts on accounts.code = account join usable on usable.code = department
          where vendor = ${vendor} order by posted_on desc, document_id desc, line limit 1),
        (select code from usable order by parent is not null, member, code limit 1)
      ) as code`,
  );
  return found?.code ?? null;
}
