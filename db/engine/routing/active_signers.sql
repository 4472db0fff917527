-- Who may decide at each desk today. The seat, the desk and its office must be in force, and the user must be an
-- approver, so taking away any of these applies at once to the documents that are waiting.
-- Read by `asks`, paths.ts, access/actors.ts and set-up-progress.ts.
create or replace view active_signers as
select desk, user_name, capacity
from signers join desks on desks.code = desk join offices on offices.code = office
where in_force(signers.frozen, signers.effective_from, signers.effective_to)
  and in_force(desks.frozen, desks.effective_from, desks.effective_to)
  and in_force(offices.frozen, offices.effective_from, offices.effective_to)
  and user_name in (select user_name from active_roles where role = 'approver');
