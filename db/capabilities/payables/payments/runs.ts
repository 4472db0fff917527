import { eq, sql } from 'drizzle-orm';
import type { Omission } from '../../../../domain/capabilities/payables/payments/payment.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { type Database, query } from '../../../engine/connection.ts';
import { insertAll } from '../../../engine/sql.ts';
import { runOmissions, paymentRuns as runs } from '../schema/payables.ts';

export type PaymentRun = typeof runs.$inferSelect;

export async function insertPaymentRun(tx: Database, run: Omit<PaymentRun, 'number'>): Promise<void> {
  await tx.insert(runs).values(run);
}

export const findPaymentRun = async (db: Database, id: string) =>
  (await db.select().from(runs).where(eq(runs.id, id)))[0];

export const lockPaymentRun = async (tx: Database, id: string) =>
  (await tx.select().from(runs).where(eq(runs.id, id)).for('no key update'))[0];

export async function updatePaymentRun(
  tx: Database,
  id: string,
  changes: Partial<Omit<PaymentRun, 'number'>>,
): Promise<void> {
  await tx.update(runs).set(changes).where(eq(runs.id, id));
}

/** Those that have work to do without anyone's say. */
export async function listBusyRuns(db: Database): Promise<string[]> {
  return (await db.select({ id: runs.id }).from(runs).where(sql`status in ('selecting', 'issuing')`)).map(
    ({ id }) => id,
  );
}

export async function insertOmissions(tx: Database, runId: string, omissions: readonly Omission[]): Promise<void> {
  if (omissions.length > 0)
    await tx.execute(
      insertAll(
        runOmissions,
        omissions.map((omission) => ({ ...omission, runId })),
      ),
    );
}

export interface CashNeed {
  readonly member: string;
  readonly fund: string;
  readonly fundName: string;
  /** The fund checks cash, so a shortfall stops the run. */
  readonly enforced: boolean;
  readonly needed: Amount;
  /** Less what runs that are already released have still to pay. */
  readonly cash: Amount;
}

/** What a run has still to pay from each fund, and what that fund has. */
export const readCashNeeds = (db: Database, runId: string) =>
  query<CashNeed>(
    db,
    sql`
      with needs as (
        select run_id = ${runId} as own, member, part.fund, sum(part.amount) as amount
        from payments cross join lateral (
          select fund, amount - discount as amount from jsonb_to_recordset(lines) as line (fund text, amount numeric, discount numeric)
          union all
          select accounts.fund, charge.amount
          from jsonb_to_recordset(interest) as earned (outcome text, charges jsonb),
            jsonb_to_recordset(charges) as charge (account text, amount numeric) join accounts on code = account
          where outcome = 'paid'
        ) as part
        where status = 'proposed' and run_id in (select id from payment_runs where id = ${runId} or status = 'issuing')
        group by 1, 2, 3
      )
      select member, fund, funds.name as "fundName", check_cash as enforced, amount as needed,
        (select coalesce(sum(debit - credit), 0.00) from balances join gl_accounts on code = gl
          where purpose = 'cash' and kind = 'actual' and account is null and (balances.member, balances.fund) = (needs.member, needs.fund))
        - (select coalesce(sum(amount), 0.00) from needs as other
          where not other.own and (other.member, other.fund) = (needs.member, needs.fund)) as cash
      from needs join funds on funds.code = fund where own order by 1, 2`,
  );

export async function countRunsUnderWay(db: Database): Promise<number> {
  const [row] = await query<{ count: number }>(
    db,
    sql`select count(*)::int from payment_runs where status in ('selecting', 'ready', 'issuing')`,
  );
  return row?.count ?? 0;
}
