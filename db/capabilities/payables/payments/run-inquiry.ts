import { and, eq, getTableColumns, sql } from 'drizzle-orm';
import type {
  OMISSION_FILTER,
  PaymentFlag,
  RUN_FILTER,
} from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import type { Omission, Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { type Database, query } from '../../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../../engine/paging.ts';
import { banks } from '../../../engine/schema/tables.ts';
import { when } from '../../../engine/sql.ts';
import { paymentRuns as runs } from '../schema/payables.ts';
import { FLAG_TESTS } from './inquiry.ts';

const { lastVendor: _lastVendor, ...RUN_COLUMNS } = getTableColumns(runs);

export function listPaymentRuns(
  db: Database,
  search: Partial<Values<typeof RUN_FILTER>> & { readonly id?: string; readonly notBarring?: string },
  request: PageRequest,
) {
  const wanted = and(
    when(search.id, (id) => eq(runs.id, id)),
    when(search.status, (status) => eq(runs.status, status)),
    when(search.bank, (bank) => eq(runs.bank, bank)),
    when(search.notBarring, (user) => sql`${user} <> all(${runs.barred})`),
  );
  return pageOf(request, { number: [runs.number] }, '-number', ({ position, after, order, limit }) =>
    db
      .select({
        position,
        ...RUN_COLUMNS,
        bankName: banks.name,
        starterName: sql<string>`(select name from users where code = started_by)`,
        count: sql<number>`(select count(*)::int from payments where run_id = payment_runs.id)`,
        amount: sql<Amount>`(select coalesce(sum(amount), 0.00) from payments where run_id = payment_runs.id)`,
      })
      .from(runs)
      .innerJoin(banks, eq(banks.code, runs.bank))
      .where(and(wanted, after))
      .orderBy(order)
      .limit(limit),
  );
}

export type ListedRun = Awaited<ReturnType<typeof listPaymentRuns>>['items'][number];

export interface MethodTotal {
  readonly method: Payment['method'];
  readonly count: number;
  readonly issued: number;
  readonly amount: Amount;
  readonly firstNumber: number | null;
  readonly lastNumber: number | null;
}

export const readMethodTotals = (db: Database, runId: string) =>
  query<MethodTotal>(
    db,
    sql`
      select method, count(*)::int, count(*) filter (where status <> 'proposed')::int as issued, sum(amount) as amount,
        min(number) as "firstNumber", max(number) as "lastNumber"
      from payments where run_id = ${runId} group by 1 order by 1`,
  );

export async function countFlags(db: Database, runId: string): Promise<{ flag: PaymentFlag; count: number }[]> {
  const flags = Object.keys(FLAG_TESTS) as PaymentFlag[];
  const counts = flags.map((flag) => sql`count(*) filter (where ${FLAG_TESTS[flag]})::int as ${sql.identifier(flag)}`);
  const [found] = await query<Record<PaymentFlag, number>>(
    db,
    sql`select ${sql.join(counts, sql`, `)} from payments where run_id = ${runId}`,
  );
  return flags.map((flag) => ({ flag, count: found?.[flag] ?? 0 })).filter(({ count }) => count > 0);
}

export const countOmissions = (db: Database, runId: string) =>
  query<{ cause: Omission['cause']; count: number; amount: Amount }>(
    db,
    sql`select cause, count(*)::int, sum(amount) as amount from run_omissions where run_id = ${runId} group by 1 order by 1`,
  );

export interface ListedOmission extends Omission {
  readonly number: string;
  readonly party: string | null;
}

export function listOmissions(
  db: Database,
  runId: string,
  { cause }: Values<typeof OMISSION_FILTER>,
  request: PageRequest,
) {
  const wanted = and(
    sql`run_id = ${runId}`,
    when(cause, (one) => sql`cause = ${one}`),
  );
  const orderings = { cause: [sql`cause`, sql`run_omissions.id`], amount: [sql`amount`, sql`run_omissions.id`] };
  return pageOf(request, orderings, 'cause', ({ position, after, order, limit }) =>
    query<ListedOmission & { position: string[] }>(
      db,
      sql`
        select ${position} as position, document_id as "documentId", number, party, amount, cause, reason
        from run_omissions join documents on documents.id = document_id
        where ${and(wanted, after)} order by ${order} limit ${limit}`,
    ),
  );
}
