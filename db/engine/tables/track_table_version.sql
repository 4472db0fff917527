-- Gives a table a token in `table_versions` and the trigger that renews it, so that its rows can be cached.
-- A migration that adds a reference table calls this for it.
create or replace procedure track_table_version(table_name text) language plpgsql as $$
begin
  insert into table_versions values (table_name, gen_random_uuid());
  execute format(
    'create trigger renew_version before insert or update or delete or truncate on %I
     for each statement execute function renew_table_version()', table_name);
end $$;
