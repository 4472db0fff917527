-- The primary key of a row, as `row_seals` keeps it.
-- Called by `seal_rows` and `reseal_table`. altered-rows.ts says the same again, so that `verify` need not trust this.
create or replace function row_key(content jsonb, key_columns text[]) returns text language sql stable parallel safe
return array(select content ->> name from unnest(key_columns) as name)::text;
