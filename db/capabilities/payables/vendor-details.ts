import { sql } from 'drizzle-orm';
import type { VendorDetails } from '../../../domain/capabilities/payables/payee.ts';
import type { Compared } from '../../../domain/capabilities/payables/vendor-change.ts';
import { type Database, query } from '../../engine/connection.ts';
import { isAnyOf, upsertAll } from '../../engine/sql.ts';
import { vendorDetails } from './schema/payables.ts';

export async function readVendorDetails(db: Database, vendors: readonly string[]): Promise<Map<string, VendorDetails>> {
  const rows = await db.select().from(vendorDetails).where(isAnyOf(vendorDetails.vendor, vendors));
  return new Map(rows.map((row) => [row.vendor, row]));
}

/** In the order of their codes, as everyone locks them. */
export const lockVendorDetails = (tx: Database, vendors: readonly string[]): Promise<VendorDetails[]> =>
  tx
    .select()
    .from(vendorDetails)
    .where(isAnyOf(vendorDetails.vendor, vendors))
    .orderBy(vendorDetails.vendor)
    .for('no key update');

export async function saveVendorDetails(tx: Database, details: readonly VendorDetails[]): Promise<void> {
  if (details.length > 0) await tx.execute(upsertAll(vendorDetails, 'vendor', details));
}

/** Bank accounts that have had no prenote, and have none in a run. */
export const readUntestedAccounts = (db: Database): Promise<VendorDetails[]> =>
  db
    .select()
    .from(vendorDetails)
    .where(sql`
    bank is not null and ach_from is null and ach_stopped is null and vendor not in (
      select vendor from payments where status = 'proposed' and method = 'prenote')`);

interface Proposed {
  readonly name: string | null;
  readonly address: string | null;
  readonly taxId: string | null;
  readonly accountNumber: string | null;
}

const plain = (text: unknown) =>
  sql`regexp_replace(lower(${text}), '\\m(inc|llc|ltd|co|corp|company|the)\\M|[^[:alnum:] ]', '', 'g')`;

/** Vendors that a proposal resembles, outside the family of the one that it changes or joins. */
export function findAlike(db: Database, { name, address, taxId, accountNumber }: Proposed, family: string | null) {
  return query<Compared['alike'][number]>(
    db,
    sql`
      select format('%s (%s)', name, code) as label, because
      from vendors left join vendor_details on vendor = code,
        lateral (values
          ('tax id', tax_id = ${taxId}::text),
          ('bank account', bank ->> 'accountNumber' = ${accountNumber}::text),
          ('name', similarity(${plain(sql`name`)}, ${plain(sql`${name}::text`)}) >= 0.6),
          ('address', ${plain(sql`address`)} = ${plain(sql`${address}::text`)})
        ) as test (because, holds)
      where holds and coalesce(parent, code) is distinct from ${family}::text order by 2, 1 limit 20`,
  );
}

/** The next free code of the form `V00001`. The vendors table must be locked. */
export async function nextVendorCode(db: Database): Promise<string> {
  const [row] = await query<{ last: number }>(
    db,
    sql`select coalesce(max(substr(code, 2)::int), 0) as last from vendors where code ~ '^V\\d{5,8}$'`,
  );
  return `V${String((row?.last ?? 0) + 1).padStart(5, '0')}`;
}
