-- Has every change to a table sealed, but for the bookkeeping columns in `left_out`, and seals its rows as they are.
-- A migration calls this for a table that it adds, and again after it has reshaped one.
create or replace procedure seal_table(sealed_table text, left_out text[] default '{}') language plpgsql as $$
declare
  primary_key text[] := array(
    select attname from pg_index, unnest(indkey) with ordinality as part (number, position), pg_attribute
    where indrelid = sealed_table::regclass and indisprimary and (attrelid, attnum) = (indrelid, part.number)
    order by part.position);
  -- Before an institution is set up, there are only the rows that the migrations made.
  origin text := case when exists (select from institution) then 'found' else 'own' end;
  operation text;
  transition text;
begin
  if primary_key = '{}' then
    raise 'The table % cannot be sealed, since it has no primary key.', sealed_table;
  end if;
  insert into sealed_tables values (sealed_table, primary_key, left_out)
  on conflict (name) do update set key_columns = excluded.key_columns, left_out = excluded.left_out;
  for operation, transition in values
    ('insert', 'new table as new_rows'),
    ('update', 'old table as old_rows new table as new_rows'),
    ('delete', 'old table as old_rows')
  loop
    execute format(
      'create or replace trigger %I after %s on %I referencing %s for each statement execute function seal_rows(%L, %L)',
      'seal_' || operation, operation, sealed_table, transition, primary_key, left_out);
  end loop;
  call reseal_table(sealed_table, origin);
end $$;
