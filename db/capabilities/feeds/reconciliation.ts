import { type SQL, sql } from 'drizzle-orm';
import { IS_FED, IS_UNCLAIMED } from './waiting.ts';

/**
 * For each side of each GL account, in every fund that has a profile or has ever been sent: the ledger's balances, what
 * runs recorded as they wrote their files, and the lines that no run has claimed. Credits are negative.
 */
export const reconciliation = (): SQL => sql`
  with sent as (
    select total."fiscalYear" as fiscal_year, total.fund, total.gl, total.debit, total.credit
    from feed_results, jsonb_to_recordset(totals) as total ("fiscalYear" int, fund text, gl text, debit numeric, credit numeric)
  ), fed as (
    select * from funds where feed_profile is not null or code in (select fund from sent)
  ), parts as (
    select 'ledger' as part, fiscal_year, fund, gl, debit, credit
    from balances join fed on fed.code = balances.fund where kind = 'actual'
    union all
    select 'sent', * from sent
    union all
    select case when ${IS_FED} then 'waiting' else 'outside' end, lines.fiscal_year, lines.fund, lines.gl,
      greatest(lines.amount, 0), -least(lines.amount, 0)
    from lines join fed as funds on funds.code = lines.fund
    where exists (select from fed) and lines.kind = 'actual' and ${IS_UNCLAIMED}
  )
  select fiscal_year, fund, gl, side,
    coalesce(sum(amount) filter (where part = 'ledger'), 0)::numeric(20, 2) as ledger,
    coalesce(sum(amount) filter (where part = 'sent'), 0)::numeric(20, 2) as sent,
    coalesce(sum(amount) filter (where part = 'waiting'), 0)::numeric(20, 2) as waiting,
    coalesce(sum(amount) filter (where part = 'outside'), 0)::numeric(20, 2) as outside,
    sum(case when part = 'ledger' then amount else -amount end)::numeric(20, 2) as difference
  from parts, lateral (values ('debit', debit), ('credit', -credit)) as sides (side, amount)
  where amount <> 0
  group by fiscal_year, fund, gl, side`;
