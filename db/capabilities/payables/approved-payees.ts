import { sql } from 'drizzle-orm';
import { creditMemo } from '../../../domain/capabilities/payables/credit-memo.ts';
import type { Approved } from '../../../domain/capabilities/payables/pay-to.ts';
import type { Database } from '../../engine/connection.ts';
import { query } from '../../engine/connection.ts';
import { isoInstant, textArray } from '../../engine/sql.ts';
import { approvedPayees } from './schema/payables.ts';

/** By document, for those that are routing or posted. It reads the documents, which the hash chain protects. */
export async function readApproved(db: Database, documentIds: readonly string[]): Promise<Map<string, Approved>> {
  const rows = await query<Approved & { id: string }>(
    db,
    sql`
      select id, body ->> 'vendor' as vendor, confirmed_by as "confirmedBy",
        array(
          select ((line ->> 'amount')::numeric * case when type = ${creditMemo.name} then -1 else 1 end)::text
          from jsonb_array_elements(body -> 'lines') with ordinality as entered (line, place) order by place
        ) as amounts,
        coalesce(pay_to, signed) as "payTo", ${isoInstant(sql`coalesce(since, submitted_at)`)} as since
      from documents
        -- What the upgrade found gives way to what was signed, if the voucher has been submitted again since.
        left join approved_payees on document_id = id and (confirmed_by is not null or signed is null)
      where id = any(${textArray(documentIds)}::uuid[]) and status in ('routing', 'posted')`,
  );
  return new Map(rows.map(({ id, ...approved }) => [id, approved]));
}

export async function saveApprovedPayee(tx: Database, row: typeof approvedPayees.$inferInsert): Promise<void> {
  await tx.insert(approvedPayees).values(row).onConflictDoUpdate({ target: approvedPayees.documentId, set: row });
}

/** The posted documents on which something is still to be paid to a vendor, and which are in no run. */
export async function listUnpaidTo(db: Database, vendor: string): Promise<string[]> {
  const rows = await query<{ id: string }>(
    db,
    sql`select distinct document_id as id from payables where vendor = ${vendor} and status in ('outstanding', 'voided') order by 1`,
  );
  return rows.map(({ id }) => id);
}

/** Who has changed anything that decides where the money of some vendors, or of their main vendors, goes. */
export function readPayeeChangers(db: Database, vendors: readonly string[], since: string) {
  return query<{ user: string; name: string }>(
    db,
    sql`
      select distinct actor as user, users.name from history join users on users.code = actor
      where subject = any(array(select unnest(array[code, parent]) from vendors where code = any(${textArray(vendors)})))
        and at >= ${since}
        and (subject_type = 'vendors' and action = 'change' and detail -> 'changes' ?| array['name', 'address', 'parent']
          or subject_type = 'vendor-details' and action in ('post', 'import'))
      order by 2, 1`,
  );
}
