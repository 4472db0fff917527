-- Who can answer each request now, and by what right. It is worked out when read, so a change of signer, role or
-- delegation applies at once to the documents that are waiting.
-- Inboxes, notices and every action take it from here: see `readAsks` in requests.ts, and `askedOf` in
-- documents/visibility.ts.
create or replace view asks as
select document_id, position, request, kind, opened_at, holder.user_name as holder, answerer.*
from (
  select requests.document_id, position, request, kind, opened_at, settled, member.user_name,
    case when escalated then 'escalation' else member.capacity end as capacity,
    member.capacity = 'signer' or member.user_name is not distinct from claimed_by as expected
  from requests join active_signers as member using (desk)
  -- A claim lapses when its holder leaves the desk, or turns out to be barred.
  where claimed_by is null or claimed_by = member.user_name
    or not exists (
      select from active_signers as claimant join documents on documents.id = requests.document_id
      where (claimant.desk, claimant.user_name) = (requests.desk, claimed_by) and claimed_by <> all(barred))
  union all
  select document_id, position, request, kind, opened_at, settled, user_name, 'named', true
  from requests join users on users.code = user_name
  where in_force(frozen, effective_from, effective_to)
    -- To decide, someone who was asked by name must still have a role that would let them be asked.
    and (kind in ('fyi', 'returned') or exists (
      select from active_roles where active_roles.user_name = users.code
        and (role = 'approver' or kind <> 'approval' and role = any(preparing_roles()))))
) as holder
join documents on documents.id = document_id
cross join lateral (
  select array(
    select delegate from active_delegations
    where user_name = holder.user_name and kind in ('approval', 'fya', 'fra') and capacity <> 'substitute'
      and document_type in ('*', documents.type) and documents.gross <= coalesce(amount_limit, documents.gross)
      and delegate <> all(barred || settled)
  ) as delegates
  -- Keeps the subquery from being run again for each use of it.
  offset 0
) as away
cross join lateral (
  select holder.user_name, capacity, null as acting_for, expected and delegates = '{}' as expected
  union all
  select distinct unnest(delegates), 'delegate', holder.user_name, expected
) as answerer
-- Someone who is barred has no authority here, and so none to lend to a delegate.
where kind in ('fyi', 'returned') or holder.user_name <> all(barred || settled);
