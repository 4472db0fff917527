-- Makes the closing of a period wait for the postings under way, so that none can slip in behind it. Each posting holds
-- the same lock, shared, in `check_new_lines`.
-- Run by the trigger `periods_close`, before an update that leaves a row of `periods` other than open.
create or replace function wait_for_postings() returns trigger language plpgsql as $$
begin
  perform pg_advisory_xact_lock(hashtextextended('periods', 0));
  return new;
end $$;
