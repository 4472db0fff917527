alter table documents rename column mentions to index_terms;
--> statement-breakpoint
alter table paths rename column mentions to index_terms;
--> statement-breakpoint
create or replace function bar_payee() returns trigger language plpgsql as $$
begin
  update documents set barred = barred || new.user_name
  where index_terms @> array['vendors/' || new.code] and finished_at is null and new.user_name <> all(barred);
  return null;
end $$;
