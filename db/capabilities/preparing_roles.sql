-- The roles that may prepare documents, across all capabilities. A migration that adds such a role replaces this.
-- Called by `asks`: someone with one of these may be asked by name for an added approval or a recommendation.
create or replace function preparing_roles() returns text[] language sql immutable
return array['preparer', 'batch-clerk', 'cost-accountant', 'property', 'storekeeper', 'payables', 'accountant', 'controller', 'administrator'];
