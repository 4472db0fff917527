-- An entry's lines arrive in one statement, all of them, and balance in each member and fund. Unless the entry is a
-- hold, its period must be open. Checked here, this binds whatever writes the lines.
-- Run by the trigger `lines_balance`, after each insert into `lines`.
create or replace function check_new_lines() returns trigger language plpgsql as $$
declare
  bad record;
begin
  -- Closing a period takes this lock alone, so nothing can slip in behind it.
  perform pg_advisory_xact_lock_shared(hashtextextended('periods', 0));

  select entry_id, whole, balanced into bad from (
    select entry_id, bool_and(net = 0) as balanced,
      min(first) = 1 and max(last) = sum(counted) and sum(counted) is not distinct from (
        select line_count from entries
        where id = entry_id
          and (entries.kind, entries.fiscal_year, entries.period, entries.date)
            = (per_fund.kind, per_fund.fiscal_year, per_fund.period, per_fund.date)
      ) as whole,
      kind = 'hold' or exists (
        select from periods
        -- A year's closing entry is in period 14, which is open for as long as its adjustments are.
        where code = format('FY%s-%s', per_fund.fiscal_year, lpad(least(per_fund.period, 13)::text, 2, '0'))
          and status = 'open'
      ) as open
    from (
      select entry_id, kind, fiscal_year, period, date,
        sum(amount) as net, count(*) as counted, min(number) as first, max(number) as last
      from new_lines group by entry_id, kind, fiscal_year, period, date, member, fund
    ) as per_fund
    group by entry_id, kind, fiscal_year, period, date
  ) as per_entry
  where not (whole and balanced and open) limit 1;

  if not found then
    return null;
  elsif not bad.balanced then
    raise check_violation using message = format('Entry %s does not balance within each member and fund.', bad.entry_id);
  elsif not bad.whole then
    raise check_violation using message = format('The lines of entry %s must be written all at once.', bad.entry_id);
  end if;
  -- The period closed after the rules looked at it. Trying again lets them refuse in their own words.
  raise serialization_failure using message = format('Entry %s is in a period that is not open.', bad.entry_id);
end $$;
