-- The delegations that count today. A delegation lends a seat but not a role, so the delegate must be an approver.
-- Read by `asks`, which applies the limits of type and amount.
create or replace view active_delegations as
select user_name, delegate, document_type, amount_limit from delegations
where in_force(frozen, effective_from, effective_to)
  and delegate in (select user_name from active_roles where role = 'approver');
