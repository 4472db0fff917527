-- A link that went to an address is no good once that address is not theirs.
-- Run by the trigger `void_password_links`, after an update of `users` that changes an email address.
create or replace function void_password_links() returns trigger language plpgsql as $$
begin
  delete from sign_in_tickets where user_name = new.code and purpose = 'password';
  return null;
end $$;
