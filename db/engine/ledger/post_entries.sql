-- Checks funds and posts. It returns the control keys that would be overdrawn, and then has posted nothing.
-- Rows are locked by upserting them in sorted order, so two postings can wait for each other but not deadlock.
-- Its input comes as typed arrays, which PostgreSQL reads much sooner than JSON.
-- Called by post.ts.
create or replace function post_entries(new_entries new_entry[], new_lines new_line[], changes funds_change[], needs_summing boolean)
returns table (change_index int, needed numeric, was_available numeric, counted numeric)
language plpgsql as $$
declare
  own_stripe constant smallint := 1 + pg_backend_pid() % 8;
  may_be_short boolean;
begin
  -- Everyone who enforces a key meets on its stripe 0, and so takes turns.
  with total as (
    insert into control_totals as total (key, fiscal_year, stripe, budget, actual, encumbered, held)
    select key, fiscal_year, case when shared and not enforced then own_stripe else 0 end, budget, actual, encumbered, held
    from unnest(changes)
    order by key, fiscal_year
    on conflict (key, fiscal_year, stripe) do update set
      budget = total.budget + excluded.budget, actual = total.actual + excluded.actual,
      encumbered = total.encumbered + excluded.encumbered, held = total.held + excluded.held
    returning stripe = 0 and available(budget, actual, encumbered, held) < 0 as is_short
  )
  select bool_or(is_short) into may_be_short from total;

  -- A key that is not shared has only that one stripe, so most postings are known to fit by now.
  if may_be_short or needs_summing then
    -- Only a change that uses money can be refused: turning a hold into an expense of the same size always passes.
    return query
    select change.index, -effect, remaining - effect, total.budget
    from unnest(changes) as change,
      available(change.budget, change.actual, change.encumbered, change.held) as effect,
      lateral (
        select spendable(sum(budget), change.ceiling, change.revenue_key, change.fiscal_year) as budget,
          sum(actual) as actual, sum(encumbered) as encumbered, sum(held) as held
        from control_totals where (key, fiscal_year) = (change.key, change.fiscal_year)
      ) as total,
      available(total.budget, total.actual, total.encumbered, total.held) as remaining
    where change.enforced and effect < 0 and remaining < 0;

    if found then
      update control_totals as total set
        budget = total.budget - change.budget, actual = total.actual - change.actual,
        encumbered = total.encumbered - change.encumbered, held = total.held - change.held
      from unnest(changes) as change
      where (total.key, total.fiscal_year, total.stripe)
        = (change.key, change.fiscal_year, case when shared and not enforced then own_stripe else 0 end);
      return;
    end if;
  end if;

  with entry as (
    insert into entries (id, key, kind, fiscal_year, period, date, description, document_id, import_id, line_count, posted_at)
    select id, key, kind, fiscal_year, period, date, description, document_id, import_id, line_count, posted_at
    from unnest(new_entries)
  ), seal as (
    insert into seals (record_id, digest) select id, digest from unnest(new_entries)
  ), line as (
    insert into lines select * from unnest(new_lines)
  )
  insert into balances as balance (kind, fiscal_year, period, member, fund, account, object, gl, stripe, debit, credit)
  select kind, fiscal_year, period, member, fund, account, object, gl,
    case when account is null then own_stripe else 0 end, sum(greatest(amount, 0)), -sum(least(amount, 0))
  from unnest(new_lines)
  group by 1, 2, 3, 4, 5, 6, 7, 8
  order by 1, 2, 3, 4, 5, 6, 7, 8
  on conflict on constraint balances_key do update set
    debit = balance.debit + excluded.debit, credit = balance.credit + excluded.credit;
end $$;
