-- The documents on which a person is asked anything. Planning `asks` takes longer than running it, so this keeps one
-- plan. Narrowing by holder first keeps it from reading everyone's requests.
-- Called by `visibleTo` and `reachOf` in visibility.ts. It must agree with `askedOf` there.
create or replace function asked_of(person text) returns setof uuid language plpgsql stable rows 50
set plan_cache_mode = force_generic_plan as $$
begin
  return query select document_id from asks
  where user_name = person and holder = any(array(select user_name from delegations where delegate = person) || person);
end $$;
