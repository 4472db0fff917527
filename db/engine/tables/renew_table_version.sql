-- Gives a table a new token whenever it is written, which tells each process that its cached rows are stale.
-- Run by the trigger `renew_version`, which `track_table_version` puts on each reference table and on `paths`.
create or replace function renew_table_version() returns trigger language plpgsql as $$
begin
  update table_versions set token = gen_random_uuid() where name = tg_table_name;
  return null;
end $$;
