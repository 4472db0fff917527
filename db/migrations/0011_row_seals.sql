CREATE TABLE "row_seals" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "row_seals_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"table_name" text NOT NULL,
	"key" text NOT NULL,
	"was" "bytea",
	"digest" "bytea",
	"origin" text NOT NULL,
	"at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"batch" uuid
);
--> statement-breakpoint
CREATE TABLE "sealed_tables" (
	"name" text PRIMARY KEY NOT NULL,
	"key_columns" text[] NOT NULL,
	"left_out" text[] NOT NULL
);
--> statement-breakpoint
CREATE INDEX "row_seals_table_name_index" ON "row_seals" USING btree ("table_name");--> statement-breakpoint
CREATE INDEX "row_seals_batch_id_index" ON "row_seals" USING btree ("batch","id");
--> statement-breakpoint
create trigger immutable before delete or truncate on row_seals for each statement execute function refuse_change();
--> statement-breakpoint
create trigger linked_once before update on row_seals for each row
when (old.batch is not null or (old.id, old.table_name, old.key, old.was, old.digest, old.origin, old.at)
  is distinct from (new.id, new.table_name, new.key, new.was, new.digest, new.origin, new.at))
execute function refuse_change();
--> statement-breakpoint
create or replace function row_key(content jsonb, key_columns text[]) returns text language sql stable parallel safe
return array(select content ->> name from unnest(key_columns) as name)::text;
--> statement-breakpoint
create or replace function row_digest(content jsonb, left_out text[]) returns bytea language sql stable parallel safe
return sha256(convert_to(jsonb_strip_nulls(content - left_out)::text, 'UTF8'));
--> statement-breakpoint
create or replace function seal_rows() returns trigger language plpgsql
set timezone = 'UTC' set bytea_output = 'hex' set jit = off set plan_cache_mode = force_generic_plan as $$
declare
  key_columns text[] := tg_argv[0];
  left_out text[] := tg_argv[1];
  writer text := case current_setting('application_name') when 'countersign' then 'own' else 'outside' end;
begin
  if tg_op = 'INSERT' then
    insert into row_seals (table_name, key, digest, origin)
    select tg_table_name, row_key(content, key_columns), row_digest(content, left_out), writer
    from (select to_jsonb(new_rows.*) as content from new_rows offset 0) as added;
  elsif tg_op = 'DELETE' then
    insert into row_seals (table_name, key, was, origin)
    select tg_table_name, row_key(content, key_columns), row_digest(content, left_out), writer
    from (select to_jsonb(old_rows.*) as content from old_rows offset 0) as removed;
  else
    insert into row_seals (table_name, key, was, digest, origin)
    select tg_table_name, key, earlier.digest, later.digest, writer
    from (
      select row_key(content, key_columns) as key, row_digest(content, left_out) as digest
      from (select to_jsonb(old_rows.*) as content from old_rows offset 0) as removed offset 0
    ) as earlier full join (
      select row_key(content, key_columns) as key, row_digest(content, left_out) as digest
      from (select to_jsonb(new_rows.*) as content from new_rows offset 0) as added offset 0
    ) as later using (key)
    where earlier.digest is distinct from later.digest;
  end if;
  return null;
end $$;
--> statement-breakpoint
create or replace procedure reseal_table(sealed_table text, origin text) language plpgsql
set timezone = 'UTC' set bytea_output = 'hex' as $$
declare
  terms sealed_tables;
begin
  select * into strict terms from sealed_tables where name = sealed_table;
  execute format('lock table %I in share mode', sealed_table);
  execute format(
    'insert into row_seals (table_name, key, was, digest, origin)
     select $1, key, sealed.digest, stored.digest, $2
     from (
       select distinct on (key) key, digest from row_seals where table_name = $1 order by key, id desc
     ) as sealed full join (
       select row_key(content, $3) as key, row_digest(content, $4) as digest
       from (select to_jsonb(own.*) as content from %I as own offset 0) as contents offset 0
     ) as stored using (key)
     where sealed.digest is distinct from stored.digest', sealed_table)
  using sealed_table, origin, terms.key_columns, terms.left_out;
end $$;
--> statement-breakpoint
create or replace procedure seal_table(sealed_table text, left_out text[] default '{}') language plpgsql as $$
declare
  primary_key text[] := array(
    select attname from pg_index, unnest(indkey) with ordinality as part (number, position), pg_attribute
    where indrelid = sealed_table::regclass and indisprimary and (attrelid, attnum) = (indrelid, part.number)
    order by part.position);
  -- Before an institution is set up, there are only the rows that the migrations made.
  origin text := case when exists (select from institution) then 'found' else 'own' end;
  operation text;
  transition text;
begin
  if primary_key = '{}' then
    raise 'The table % cannot be sealed, since it has no primary key.', sealed_table;
  end if;
  insert into sealed_tables values (sealed_table, primary_key, left_out)
  on conflict (name) do update set key_columns = excluded.key_columns, left_out = excluded.left_out;
  for operation, transition in values
    ('insert', 'new table as new_rows'),
    ('update', 'old table as old_rows new table as new_rows'),
    ('delete', 'old table as old_rows')
  loop
    execute format(
      'create or replace trigger %I after %s on %I referencing %s for each statement execute function seal_rows(%L, %L)',
      'seal_' || operation, operation, sealed_table, transition, primary_key, left_out);
  end loop;
  call reseal_table(sealed_table, origin);
end $$;
--> statement-breakpoint
call seal_table('sealed_tables');
--> statement-breakpoint
do $$
declare
  name text;
begin
  foreach name in array array[
    'aa_benefits', 'aa_codes', 'aa_overrides', 'accounts', 'allocation_pools', 'allocation_targets', 'allotments',
    'appropriations', 'approved_payees', 'archives', 'asset_classes', 'asset_count_lines', 'asset_counts',
    'asset_movements', 'asset_purchases', 'asset_restrictions', 'asset_scans', 'assets', 'attachments',
    'authenticators', 'bank_lines', 'bank_matches', 'banks', 'batch_lines', 'batches', 'benefits', 'buildings',
    'capital_thresholds', 'carriers', 'closed_periods', 'closings', 'deduction_recipients', 'delegations',
    'departments', 'depreciation_runs', 'desks', 'disposal_reasons', 'document_links', 'documents',
    'earning_codes', 'edit_severities', 'employees', 'feed_claims', 'feed_fields', 'feed_profiles', 'feed_results',
    'feed_rules', 'feed_runs', 'feed_values', 'files', 'funds', 'gl_accounts', 'grants', 'group_roles', 'holidays',
    'identities', 'instance', 'institution', 'interest_charges', 'interest_overrides', 'interest_policies',
    'interest_rates', 'justifications', 'locations', 'members', 'object_categories', 'objects', 'offices',
    'order_receipts', 'orders', 'organization_controls', 'passwords', 'path_versions', 'paths', 'payables',
    'payment_runs', 'payment_settings', 'payments', 'payroll_claims', 'payroll_lines', 'payroll_members',
    'payroll_obligations', 'payroll_settlements', 'periods', 'position_changes', 'position_costing',
    'position_encumbrances', 'positions', 'programs', 'projects', 'recovery_codes', 'report_controls',
    'report_copies', 'report_deliveries', 'report_files', 'report_requests', 'report_runs', 'roles',
    'run_omissions', 'salary_savings', 'sessions', 'sign_in_tickets', 'signers', 'stock_claims',
    'stock_conditions', 'stock_costs', 'stock_fund_codes', 'stock_in_transit', 'stock_items', 'stock_lots',
    'stock_movements', 'stock_owners', 'stock_transactions', 'stock_values', 'tasks', 'title_codes',
    'transaction_codes', 'users', 'vendor_details', 'vendors', 'warehouse_records', 'warehouses', 'work_study'
  ] loop
    call seal_table(name);
  end loop;
end $$;
--> statement-breakpoint
call seal_table('api_tokens', '{used_at}');
--> statement-breakpoint
call seal_table('imports', '{percent_done}');
--> statement-breakpoint
call seal_table('notices', '{read_at, mail_after, mail_attempts, mailed_at}');
--> statement-breakpoint
call seal_table('report_notices', '{read_at, mail_after, mail_attempts, mailed_at}');
--> statement-breakpoint
call seal_table('remittances', '{mail_after, mail_attempts}');
--> statement-breakpoint
call seal_table('reset_requests', '{mail_after, mail_attempts}');
--> statement-breakpoint
call seal_table('position_queue', '{tried_at}');
