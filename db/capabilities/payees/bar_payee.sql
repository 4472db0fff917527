-- A vendor that turns out to be a user bars that user at once, from the documents that are already waiting too.
-- Run by the trigger `bar_payee`, after an update of `vendors` that names a new user.
create or replace function bar_payee() returns trigger language plpgsql as $$
begin
  update documents set barred = barred || new.user_name
  where index_terms @> array['vendors/' || new.code] and finished_at is null and new.user_name <> all(barred);
  return null;
end $$;
