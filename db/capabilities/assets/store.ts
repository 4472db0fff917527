import { eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import { type Asset, accumulatedOf, bookValueOf, costOf } from '../../../domain/capabilities/assets/asset.ts';
import { chargedThrough } from '../../../domain/capabilities/assets/depreciation.ts';
import { type Amount, toAmount } from '../../../domain/engine/money.ts';
import { type Database, lockNamed, query } from '../../engine/connection.ts';
import { insertAll, isAnyOf, json, objectOf, textArray, upsertAll } from '../../engine/sql.ts';
import { assets } from './schema/assets.ts';

const {
  cost: _a,
  accumulated: _b,
  bookValue: _c,
  capital: _d,
  chargedThrough: _e,
  ...assetColumns
} = getTableColumns(assets);

export const ASSET = objectOf<Asset>(assetColumns);

export async function selectAssets(db: Database, clauses: SQL): Promise<Asset[]> {
  return (await query<{ asset: Asset }>(db, sql`select ${ASSET} as asset from assets ${clauses}`)).map(
    ({ asset }) => asset,
  );
}

/** A scanner or a typist may not keep a tag's case. */
const tagged = (tags: readonly string[]): SQL =>
  isAnyOf(
    sql`upper(tag)`,
    tags.map((tag) => tag.toUpperCase()),
  );

export const readAssets = (db: Database, tags: readonly string[]) => selectAssets(db, sql`where ${tagged(tags)}`);

/** In the order of their tags, as everyone locks them. */
export const lockAssets = (tx: Database, tags: readonly string[]) =>
  selectAssets(tx, sql`where ${tagged(tags)} order by tag for no key update`);

const derivedOf = ({ components }: Asset) => ({
  cost: toAmount(costOf(...components)),
  accumulated: toAmount(accumulatedOf(...components)),
  bookValue: toAmount(bookValueOf(...components)),
  capital: components.some(({ capital }) => capital),
  chargedThrough: chargedThrough(components),
});

const storedRows = (some: readonly Asset[]) => some.map((asset) => ({ ...asset, ...derivedOf(asset) }));

export async function insertAssets(tx: Database, added: readonly Asset[]): Promise<void> {
  if (added.length > 0) await tx.execute(insertAll(assets, storedRows(added)));
}

/** For assets that are locked. */
export async function updateAssets(tx: Database, changed: readonly Asset[]): Promise<void> {
  if (changed.length > 0) await tx.execute(upsertAll(assets, 'tag', storedRows(changed)));
}

/** Writes only what depreciation changes. */
export async function updateDepreciation(tx: Database, changed: readonly Asset[]): Promise<void> {
  const rows = changed.map((asset) => ({ tag: asset.tag, components: asset.components, ...derivedOf(asset) }));
  await tx.execute(sql`
    update assets set components = new.components, accumulated = new.accumulated, book_value = new."bookValue",
      charged_through = new."chargedThrough", revision = revision + 1
    from jsonb_to_recordset(${json(rows)})
      as new (tag text, components jsonb, accumulated numeric, "bookValue" numeric, "chargedThrough" date)
    where assets.tag = new.tag and assets.tag = any(${textArray(rows.map(({ tag }) => tag))})`);
}

export async function deleteAsset(tx: Database, tag: string): Promise<void> {
  await tx.delete(assets).where(eq(assets.tag, tag));
}

/** One that was pending only because of this document is preliminary again. */
export async function unlockAssets(tx: Database, documentId: string): Promise<void> {
  await tx.execute(sql`
    update assets set locked_by = null,
      status = case when status = 'pending' and paid_by is null then 'preliminary' else status end
    where locked_by = ${documentId}`);
}

/** Those that are being bought from a vendor, or on an order. */
export const lockUnpaid = (tx: Database, vendor: string, order: string | null) =>
  selectAssets(
    tx,
    sql`where status in ('preliminary', 'pending') and paid_by is null
      and (vendor = ${vendor} or upper(purchase_number) = ${order}::text) order by tag for no key update`,
  );

export async function forgetPayment(tx: Database, voucherId: string): Promise<void> {
  await tx.execute(sql`
    update assets set paid_by = null, status = case when locked_by is null then 'preliminary' else status end
    where status = 'pending' and paid_by = ${voucherId}`);
}

/** What the assets that were described for an order were expected to cost. */
export async function sumPreliminary(db: Database, order: string): Promise<Amount> {
  const [row] = await query<{ total: Amount }>(
    db,
    sql`select coalesce(sum(expected_cost), 0.00) as total from assets where upper(purchase_number) = ${order}`,
  );
  return row?.total ?? '0.00';
}

/** Those who choose tags take turns, so that one found free stays free. */
export const lockTags = (tx: Database): Promise<void> => lockNamed(tx, 'asset tags');

/** Skips any that an import or a person has already used. */
export async function nextTags(db: Database, count: number): Promise<string[]> {
  const tags: string[] = [];
  while (tags.length < count) {
    const drawn = await query<{ tag: string }>(
      db,
      sql`
        select tag from (
          select 'A-' || lpad(serial, greatest(6, length(serial)), '0') as tag
          from (select nextval('asset_tags')::text as serial from generate_series(1, ${count - tags.length}::int)) as serials
        ) as drawn where not exists (select from assets where upper(assets.tag) = drawn.tag)`,
    );
    tags.push(...drawn.map(({ tag }) => tag));
  }
  return tags;
}
