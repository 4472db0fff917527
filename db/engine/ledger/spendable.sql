-- As much of a budget as counts: no more than is allotted or, for an account that lives on its revenue, that revenue.
-- Called by `post_entries`, funds.ts and shared-budgets.ts.
create or replace function spendable(whole numeric, ceiling numeric, revenue_key text, year smallint) returns numeric
language sql stable parallel safe
return case when revenue_key is null then least(whole, ceiling) else (
  select coalesce(greatest(sum(budget), sum(actual)), 0.00) from control_totals where (key, fiscal_year) = (revenue_key, year)
) end;
