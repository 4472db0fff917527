-- Seals each row of a table that is not as its last seal has it. A migration that reshapes rows first calls this with
-- 'outside', so that what was altered before it still fails `verify` after it.
-- Also called by `seal_table`.
create or replace procedure reseal_table(sealed_table text, origin text) language plpgsql
set timezone = 'UTC' set bytea_output = 'hex' as $$
declare
  terms sealed_tables;
begin
  select * into strict terms from sealed_tables where name = sealed_table;
  execute format('lock table %I in share mode', sealed_table);
  execute format(
    'insert into row_seals (table_name, key, was, digest, origin)
     select $1, key, sealed.digest, stored.digest, $2
     from (
       select distinct on (key) key, digest from row_seals where table_name = $1 order by key, id desc
     ) as sealed full join (
       select row_key(content, $3) as key, row_digest(content, $4) as digest
       from (select to_jsonb(own.*) as content from %I as own offset 0) as contents offset 0
     ) as stored using (key)
     where sealed.digest is distinct from stored.digest', sealed_table)
  using sealed_table, origin, terms.key_columns, terms.left_out;
end $$;
