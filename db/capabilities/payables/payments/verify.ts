import { sql } from 'drizzle-orm';
import type { Finding } from '../../../../domain/engine/audit/verification.ts';
import type { Database } from '../../../engine/connection.ts';
import { type BooksCheck, findingOf } from '../../../engine/verify/finding.ts';

/** Each voucher that a payment paid has a `pay` row in its history. In a run, that is in the releaser's name. */
const UNLIKE_THEIR_VOUCHERS = sql`
  select format('Row %s of payments %s.', id, case
    when stored.payment is null then 'is in a voucher’s history, but did not pay it'
    when recorded.payment is null then 'paid a voucher whose history does not say so'
    else 'is not as its voucher’s history has it' end)
  from (
    select payments.id::text, paid.subject, paid.amount, released_by,
      jsonb_build_object('id', payments.id, 'bank', payments.bank, 'method', method, 'number', payments.number,
        'reference', reference, 'payee', payee -> 'code') as payment
    from payments left join payment_runs on payment_runs.id = run_id, lateral (
      select line ->> 'documentId' as subject, sum((line ->> 'amount')::numeric) as amount
      from jsonb_array_elements(lines) as line group by 1
    ) as paid
    where payments.status <> 'proposed'
  ) as stored full join (
    select detail #>> '{payment,id}' as id, subject, (detail ->> 'amount')::numeric as amount, actor,
      detail -> 'payment' as payment
    from history where subject_type = 'documents' and action = 'pay'
  ) as recorded using (id, subject)
  where not coalesce(
    recorded.payment @> stored.payment and recorded.amount = stored.amount and actor = coalesce(released_by, actor), false)`;

const UNLIKE_THEIR_RUNS = sql`
  select format('Row %s of payments was issued by no released run of its bank.', payments.id)
  from payments left join payment_runs on payment_runs.id = run_id
  where payments.status <> 'proposed' and method <> 'outside'
    and (released_by is null or payment_runs.bank <> payments.bank)`;

const RUNS_UNLIKE_THEIR_HISTORY = sql`
  select format('Row %s of payment_runs%s %s.', subject, ' (run ' || number || ')', fault) from (
    select subject, number, case
      when number is null then 'has a history, but has been deleted'
      when starters is distinct from array[started_by] then 'was not started by whom its history names'
      when releasers is distinct from nullif(array[released_by], '{null}') then 'was not released by whom its history names'
      when not terms @> jsonb_build_object('bank', bank, 'member', member, 'through', through)
        then 'is not on the terms that it was started with'
      end as fault
    from (select id::text as subject, * from payment_runs) as stored full join (
      select subject, array_agg(actor) filter (where action = 'start') as starters,
        array_agg(actor) filter (where action = 'release') as releasers,
        jsonb_agg(detail) filter (where action = 'start') -> 0 as terms
      from history where subject_type = 'payment-runs' and action in ('start', 'release') group by subject
    ) as recorded using (subject)
  ) as compared where fault is not null`;

const checkPayments = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`payments where status <> 'proposed'`,
    sql`${RUNS_UNLIKE_THEIR_HISTORY} union all ${UNLIKE_THEIR_RUNS} union all ${UNLIKE_THEIR_VOUCHERS}`,
  );

export const paymentsMatchHistory: BooksCheck = {
  name: 'payments-match-history',
  find: checkPayments,
  passed: 'Every payment and run is as the history says it was started, released and paid.',
  unit: 'Payments',
};
