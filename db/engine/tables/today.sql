-- The date in the institution's time zone, so that rows start and end at its midnight and not the server's.
-- Called by `in_force`.
create or replace function today() returns date language sql stable parallel safe
return (select (now() at time zone time_zone)::date from institution);
