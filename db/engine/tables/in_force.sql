-- Whether a reference row counts today: it is not frozen, and is within its dates. Both dates are inclusive.
-- Called by rows.ts, by the queries that need an active user, by `asks` and the `active_` views, and in the condition
-- of the trigger `end_access`.
create or replace function in_force(frozen boolean, effective_from date, effective_to date) returns boolean
language sql stable parallel safe
return not frozen and (effective_from is null or effective_from <= today()) and (effective_to is null or effective_to >= today());
