CREATE TABLE "approved_payees" (
	"document_id" uuid PRIMARY KEY NOT NULL,
	"pay_to" jsonb NOT NULL,
	"confirmed_by" text,
	"since" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "documents" ADD COLUMN "signed" jsonb;--> statement-breakpoint
ALTER TABLE "imports" ADD COLUMN "proposal" jsonb;--> statement-breakpoint
ALTER TABLE "imports" ADD COLUMN "request_id" uuid;--> statement-breakpoint
ALTER TABLE "instance" ADD COLUMN "payload_key" text DEFAULT gen_random_uuid()::text || gen_random_uuid()::text NOT NULL;--> statement-breakpoint
ALTER TABLE "instance" ADD COLUMN "live_since" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "approved_payees" ADD CONSTRAINT "approved_payees_document_id_documents_id_fk" FOREIGN KEY ("document_id") REFERENCES "public"."documents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "approved_payees" ADD CONSTRAINT "approved_payees_confirmed_by_users_code_fk" FOREIGN KEY ("confirmed_by") REFERENCES "public"."users"("code") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "imports_request_id_documents_id_fk" FOREIGN KEY ("request_id") REFERENCES "public"."documents"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
-- A voucher that is still to be paid was approved with no payee beside it, so it takes the one that it has now.
insert into approved_payees (document_id, pay_to, since)
select documents.id,
  jsonb_build_object('vendor', vendor.code, 'code', payee.code, 'name', payee.name, 'address', payee.address,
    'bank', coalesce(nullif(own_bank.bank, 'null'), nullif(main_bank.bank, 'null'))),
  date_trunc('milliseconds', now())
from documents
  join vendors as vendor on vendor.code = body ->> 'vendor'
  left join vendor_details as own on own.vendor = vendor.code
  left join vendor_details as main on main.vendor = vendor.parent
  join vendors as payee on payee.code = coalesce(own.payee, main.payee, vendor.code)
  left join vendor_details as own_bank on own_bank.vendor = payee.code
  left join vendor_details as main_bank on main_bank.vendor = payee.parent
where type in ('voucher', 'interest-voucher')
  and (status = 'routing'
    or documents.id in (select document_id from payables where status <> 'dropped'));
