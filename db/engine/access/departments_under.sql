-- A department and all those below it, since a role or a filter that names a department covers them too.
-- Called by actors.ts for the scope of a role, and by the reports and inquiries that filter by department.
create or replace function departments_under(top text) returns text[] language sql stable parallel safe
return array(
  with recursive tree (code) as (select top union select departments.code from departments join tree on parent = tree.code)
  select code from tree
);
