import { insertPurchases, movePurchases } from '../../../db/capabilities/assets/hold-file.ts';
import {
  insertAssets,
  lockAssets,
  nextTags,
  unlockAssets,
  updateAssets,
} from '../../../db/capabilities/assets/store.ts';
import { linkDocuments } from '../../../db/engine/documents/store.ts';
import { type Asset, newAsset, referencesOfAsset } from '../../../domain/capabilities/assets/asset.ts';
import {
  type AssetDocumentType,
  type Change,
  derivedOf,
} from '../../../domain/capabilities/assets/documents/asset-document.ts';
import { disposition } from '../../../domain/capabilities/assets/documents/disposition.ts';
import { dispositionReversal } from '../../../domain/capabilities/assets/documents/disposition-reversal.ts';
import { fieldReferencesOf, referencesOf } from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import { conflict, Refusal } from '../../../domain/engine/problem.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import { type Context, lookupsOf, record } from '../../engine/context.ts';
import { recordMovements } from './book-movements.ts';
import { lockedProblem, registerFor } from './read-register.ts';

const outOfDate = (what: string) =>
  conflict('out_of_date', `${what} has just changed.`, 'Look the document over and save it again.');

async function lockNamedBy(tx: Context, changes: readonly Change[]): Promise<Map<string, Asset>> {
  const assets = await lockAssets(
    tx.db,
    changes.flatMap(({ tag }) => tag ?? []),
  );
  return new Map(assets.map((asset) => [asset.tag, asset]));
}

/** It was worked out before it had them to itself, so each is checked again once it is locked. */
async function claim(tx: Context, { id, body }: Document): Promise<void> {
  const { changes, takes = [] } = derivedOf(body);
  const assets = await lockNamedBy(tx, changes);
  for (const { tag, revision } of changes) {
    if (tag === null) continue;
    const asset = assets.get(tag);
    if (asset?.lockedBy) throw new Refusal('conflict', [await lockedProblem(tx, asset, null)]);
    if (asset?.revision !== revision) throw outOfDate(tag);
  }
  await updateAssets(
    tx.db,
    [...assets.values()].map((asset) => ({
      ...asset,
      lockedBy: id,
      status: asset.status === 'preliminary' ? 'pending' : asset.status,
    })),
  );
  if ((await movePurchases(tx.db, takes, 'waiting', { status: 'routing', takenBy: id })) < takes.length)
    throw outOfDate('The hold file');
}

async function release(tx: Context, { id, body }: Document): Promise<void> {
  await unlockAssets(tx.db, id);
  await movePurchases(tx.db, derivedOf(body).takes ?? [], 'routing', { status: 'waiting', takenBy: null });
}

/** A reversal restores an asset as it was, so any other document in between rules one out. */
function reversibleAfter({ id, type }: Document, { reversible }: Asset): readonly string[] {
  if (type === disposition.name) return [...reversible, id];
  return type === dispositionReversal.name ? reversible.slice(0, -1) : [];
}

async function apply(tx: Context, type: AssetDocumentType, document: Document): Promise<void> {
  const { id, number, body, preparer } = document;
  const { changes, date, takes = [], adds = [], follows = [] } = derivedOf(body);
  const stored = await lockNamedBy(tx, changes);
  const newTags = await nextTags(tx.db, changes.filter(({ tag }) => tag === null).length);
  const applied = changes.map((change) => {
    const before = change.tag === null ? undefined : stored.get(change.tag);
    const asset = before
      ? {
          ...before,
          ...change.after,
          lockedBy: null,
          reversible: reversibleAfter(document, before),
          revision: before.revision + 1,
        }
      : newAsset({ ...(change.after as Asset), tag: newTags.shift() ?? '' });
    return { ...change, tag: asset.tag, asset, isNew: !before };
  });
  const assetsThat = (areNew: boolean) => applied.filter(({ isNew }) => isNew === areNew).map(({ asset }) => asset);
  await insertAssets(tx.db, assetsThat(true));
  await updateAssets(tx.db, assetsThat(false));

  const lookups = await lookupsOf(tx, referencesOf(type, body));
  await recordMovements(tx, lookups, applied, { date: lookups.today, documentId: id });
  await movePurchases(tx.db, takes, 'routing', { status: 'assigned' });
  const waiting = {
    documentId: id,
    use: 'capital',
    date: lookups.today,
    party: null,
    invoiceNumber: null,
    status: 'waiting',
    takenBy: null,
    reason: null,
  } as const;
  await insertPurchases(
    tx.db,
    adds.map((line, index) => ({ ...line, ...waiting, code: `${number}/${index + 1}` })),
  );
  for (const { id: earlierId, relation } of follows)
    await linkDocuments(tx.db, { documentId: id, earlierId, relation });
  await record(
    tx,
    applied.map(({ tag, note, figures }) => ({
      actor: preparer,
      subjectType: 'assets',
      subject: tag,
      action: 'post',
      detail: { document: { id, number, type: type.name }, date, note, figures },
    })),
  );
}

export const assetHooks = (type: AssetDocumentType): DocumentHooks => ({
  async derive(context, body, documentId, reader) {
    const register = await registerFor(context, type, body, documentId, reader);
    const earlier = [...register.dispositions.values()].flatMap(({ routeBy }) => routeBy);
    const lookups = await lookupsOf(context, [
      ...fieldReferencesOf(type, body),
      ...[...register.assets.values()].flatMap(referencesOfAsset),
      ...[...register.purchases, ...earlier].map(({ account }) => ({ table: 'accounts', code: account })),
    ]);
    const { filled, ...derived } = type.derive(body, lookups, register);
    return withDerived({ ...body, ...filled }, derived);
  },

  async onChange(tx, before, after) {
    if (after.status === 'posted') return apply(tx, type, after);
    if (before.status === 'routing') await release(tx, before);
    if (after.status === 'routing') await claim(tx, after);
  },
});
