import { readPurchasesNamed } from '../../../db/capabilities/assets/hold-file.ts';
import {
  listAssets,
  listMovements,
  readAwaitingCapitalization,
  readBookings,
  suggestAssets,
} from '../../../db/capabilities/assets/inquiry.ts';
import { readAssets } from '../../../db/capabilities/assets/store.ts';
import { findDocument } from '../../../db/engine/documents/store.ts';
import { eventsOf } from '../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { type Asset, type Component, referencesOfAsset } from '../../../domain/capabilities/assets/asset.ts';
import { depreciationByYear, valueOverTime } from '../../../domain/capabilities/assets/book-value.ts';
import { derivedOf } from '../../../domain/capabilities/assets/documents/asset-document.ts';
import type { AssetFilter } from '../../../domain/capabilities/assets/filter.ts';
import { type Actor, covers, requirePermission, type Scope, scopeOf } from '../../../domain/engine/access/actor.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { MAX_COPIES, readAsset } from './keep-assets.ts';

function readableScope(actor: Actor): Scope {
  requirePermission(actor, 'assets.read', 'see assets');
  return scopeOf(actor, 'assets.read');
}

export const findAssets = (context: Context, actor: Actor, filter: AssetFilter, request: PageRequest) =>
  listAssets(context.db, readableScope(actor), filter, request);

export async function lookUpAssets(context: Context, actor: Actor, words: string, any: boolean, most: number) {
  const found = await suggestAssets(context.db, readableScope(actor), words, any, most + 1);
  return { rows: found.slice(0, most), hasMore: found.length > most };
}

/** In the order of their tags. One that the reader may not see is left out, like one that does not exist. */
export async function readVisibleAssets(context: Context, actor: Actor, tags: readonly string[]): Promise<Asset[]> {
  const scope = readableScope(actor);
  const found = await readAssets(context.db, tags);
  return found.filter(({ department }) => covers(scope, department)).sort((a, b) => a.tag.localeCompare(b.tag));
}

export async function findMovements(context: Context, actor: Actor, tag: string, request: PageRequest) {
  return listMovements(context.db, (await readAsset(context, actor, tag)).tag, request);
}

/** A deleted asset's tag can be used again, perhaps by another department, and its history is not the new one's. */
async function historyOf(context: Context, { tag }: Asset) {
  const events = await eventsOf(context.db, 'assets', tag);
  return events.slice(events.findLastIndex(({ action }) => action === 'delete') + 1);
}

/** Oldest first. */
export async function readAssetHistory(context: Context, actor: Actor, tag: string) {
  return historyOf(context, await readAsset(context, actor, tag));
}

const documentOf = async (context: Context, id: string | null | undefined) =>
  id ? findDocument(context.db, id) : undefined;

const citationOf = ({ id, number, type }: Document) => ({ id, number, type });
export type Citation = ReturnType<typeof citationOf>;

/** Once an asset has gone, only its disposition remembers what it was made of. */
async function firstComponentOf(context: Context, asset: Asset): Promise<Component | undefined> {
  if (asset.components.length > 0) return asset.components[0];
  const disposition = await documentOf(context, asset.reversible.at(-1));
  return disposition && derivedOf(disposition.body).changes.find(({ tag }) => tag === asset.tag)?.taken?.components[0];
}

/** A capitalization accounts for all of a voucher's lines, so it needs all of the assets that they paid for. */
async function paymentOf(context: Context, scope: Scope, { status, paidBy }: Asset) {
  const voucher = status === 'pending' && (await documentOf(context, paidBy));
  if (!voucher) return null;
  const lines = await readPurchasesNamed(context.db, scope, [voucher.number]);
  return {
    voucher: citationOf(voucher),
    waiting: lines.filter((line) => line.documentId === voucher.id && line.status === 'waiting'),
    assets: await readAwaitingCapitalization(context.db, scope, voucher.id, MAX_COPIES),
  };
}

/** All that an asset's page tells. */
export async function readAssetStory(context: Context, actor: Actor, tag: string) {
  const asset = await readAsset(context, actor, tag);
  const [lookups, history, bookings, holder, first, payment] = await Promise.all([
    lookupsOf(context, referencesOfAsset(asset)),
    historyOf(context, asset),
    readBookings(context.db, asset.tag),
    documentOf(context, asset.lockedBy),
    firstComponentOf(context, asset),
    paymentOf(context, readableScope(actor), asset),
  ]);
  const values = valueOverTime(lookups, asset, bookings, first);
  const years = depreciationByYear(lookups, bookings, values);
  return { asset, lookups, history, values, years, payment, holder: holder ? citationOf(holder) : null };
}

export type AssetStory = Awaited<ReturnType<typeof readAssetStory>>;
