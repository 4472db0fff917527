-- Seals each row that a statement changed, and says whether Countersign wrote it. The settings make a row's JSON the
-- same in every session. `offset 0` has that JSON made once, and a full join is never a nested loop, whatever number
-- of rows the kept plan was made for.
-- Run by the three triggers that `seal_table` adds, which pass the key's columns and those that are left out.
create or replace function seal_rows() returns trigger language plpgsql
set timezone = 'UTC' set bytea_output = 'hex' set jit = off set plan_cache_mode = force_generic_plan as $$
declare
  key_columns text[] := tg_argv[0];
  left_out text[] := tg_argv[1];
  writer text := case current_setting('application_name') when 'countersign' then 'own' else 'outside' end;
begin
  if tg_op = 'INSERT' then
    insert into row_seals (table_name, key, digest, origin)
    select tg_table_name, row_key(content, key_columns), row_digest(content, left_out), writer
    from (select to_jsonb(new_rows.*) as content from new_rows offset 0) as added;
  elsif tg_op = 'DELETE' then
    insert into row_seals (table_name, key, was, origin)
    select tg_table_name, row_key(content, key_columns), row_digest(content, left_out), writer
    from (select to_jsonb(old_rows.*) as content from old_rows offset 0) as removed;
  else
    insert into row_seals (table_name, key, was, digest, origin)
    select tg_table_name, key, earlier.digest, later.digest, writer
    from (
      select row_key(content, key_columns) as key, row_digest(content, left_out) as digest
      from (select to_jsonb(old_rows.*) as content from old_rows offset 0) as removed offset 0
    ) as earlier full join (
      select row_key(content, key_columns) as key, row_digest(content, left_out) as digest
      from (select to_jsonb(new_rows.*) as content from new_rows offset 0) as added offset 0
    ) as later using (key)
    where earlier.digest is distinct from later.digest;
  end if;
  return null;
end $$;
