-- Refuses the write that fired it, so that what is on record can be added to but never rewritten.
-- Run by the triggers named `immutable` (on `entries`, `lines`, `history` and the other tables of record), by
-- `stays_final` on `periods`, and by `linked_once` on `seals`.
create or replace function refuse_change() returns trigger language plpgsql as $$
begin
  raise restrict_violation using message = format('Rows of %s are never changed or deleted.', tg_table_name);
end $$;
