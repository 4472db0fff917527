-- The roles that count today. A user who is frozen or outside their dates has none.
-- Read by actors.ts, by `active_signers`, `active_delegations` and `asks`, and by other queries for a role's holders.
create or replace view active_roles as
select user_name, role, member, department
from roles join users on users.code = user_name
where in_force(roles.frozen, roles.effective_from, roles.effective_to)
  and in_force(users.frozen, users.effective_from, users.effective_to);
