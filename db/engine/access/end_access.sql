-- However a user is frozen or ended, nothing that they were given works again. An end date passes with no write, so
-- this also runs when such a user is brought back.
-- Run by the trigger `end_access`, after an update of a row of `users` that is not in force, or was not.
create or replace function end_access() returns trigger language plpgsql as $$
begin
  delete from sign_in_tickets where user_name = new.code;
  delete from reset_requests where user_name = new.code;
  delete from sessions where user_name = new.code;
  delete from api_tokens where user_name = new.code;
  return null;
end $$;
