import { type SQL, sql } from 'drizzle-orm';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { type Database, query } from '../../../engine/connection.ts';
import type { PaymentRun } from './runs.ts';
import { selectPayments } from './store.ts';

const PAYMENTS_PER_READ = 1000;

/** The methods are spelled as in the indexes of payment numbers, so that those are used. */
const SELECTIONS = {
  // One that was returned did go. One that was voided is owed again, and must not.
  entries: sql`method in ('ach', 'prenote') and status <> 'voided'`,
  checks: sql`method = 'check'`,
  advised: sql`method <> 'prenote'`,
};
export type Selection = keyof typeof SELECTIONS;

export interface Extent {
  readonly count: number;
  readonly total: Amount;
  /** The lowest and highest of their numbers. */
  readonly first: number;
  readonly last: number;
}

const among = ({ id }: PaymentRun, selection: Selection): SQL => sql`run_id = ${id} and ${SELECTIONS[selection]}`;

export async function readExtent(db: Database, run: PaymentRun, selection: Selection): Promise<Extent> {
  const [extent] = await query<Extent>(
    db,
    sql`
      select count(*)::int as count, coalesce(sum(amount), 0.00) as total,
        coalesce(min(number), 0) as first, coalesce(max(number), 0) as last
      from payments where ${among(run, selection)}`,
  );
  return extent as Extent;
}

/** By windows of numbers, so that a read costs the same however large the run is, and no connection is held between two. */
export async function* readInOrder(
  db: Database,
  run: PaymentRun,
  selection: 'entries' | 'checks',
  { first, last }: Extent,
  isPerson?: boolean,
): AsyncGenerator<Payment[]> {
  // Statistics know nothing of a new run, so the planner would take its index, and read all of it for each window.
  const ofRun = sql`(run_id = ${run.id}) is true`;
  const ofClass = isPerson === undefined ? sql`true` : sql`payee ->> 'isPerson' = ${String(isPerson)}`;
  for (let from = first; from <= last; from += PAYMENTS_PER_READ)
    yield await selectPayments(
      db,
      sql`
        where ${ofRun} and ${SELECTIONS[selection]} and ${ofClass}
          and bank = ${run.bank} and number >= ${from} and number < ${from + PAYMENTS_PER_READ} order by number`,
    );
}

/** Checks by number, and advice in the order of selection, which is by vendor. */
export function readPart(
  db: Database,
  run: PaymentRun,
  selection: 'checks' | 'advised',
  offset: number,
  limit: number,
) {
  const order = selection === 'checks' ? sql`number` : sql`id`;
  return selectPayments(
    db,
    sql`
      where id in (select id from payments where ${among(run, selection)} order by ${order} offset ${offset} limit ${limit})
      order by ${order}`,
  );
}

/**
 * When a run was released, by the institution's clock, and how many were released before it that day
 * to its routing number.
 */
export async function readRelease(db: Database, { id }: PaymentRun) {
  const [release] = await query<{ createdOn: string; createdAt: string; filesBefore: number }>(
    db,
    sql`
      with released as (
        select id, number, routing_number, released_at, released_at at time zone (select time_zone from institution) as local
        from payment_runs join banks on code = bank where released_at is not null
      )
      select to_char(local, 'YYYY-MM-DD') as "createdOn", to_char(local, 'HH24:MI') as "createdAt",
        (select count(*)::int from released as other
          where other.routing_number = own.routing_number and other.local::date = own.local::date
            and (other.released_at, other.number) < (own.released_at, own.number)) as "filesBefore"
      from released as own where id = ${id}`,
  );
  return release as NonNullable<typeof release>;
}
