-- The digest of a row. Nulls are left out, so that a column which is added later changes nothing until it is filled.
-- Stored seals depend on this, so it can never change.
-- Called by `seal_rows` and `reseal_table`. altered-rows.ts says the same again, so that `verify` need not trust this.
create or replace function row_digest(content jsonb, left_out text[]) returns bytea language sql stable parallel safe
return sha256(convert_to(jsonb_strip_nulls(content - left_out)::text, 'UTF8'));
