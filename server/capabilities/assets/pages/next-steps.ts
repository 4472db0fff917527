import type { AssetStory } from '../../../../activities/capabilities/assets/read-assets.ts';
import { type Asset, costOf } from '../../../../domain/capabilities/assets/asset.ts';
import { assetAdjustment } from '../../../../domain/capabilities/assets/documents/asset-adjustment.ts';
import { assetTransfer } from '../../../../domain/capabilities/assets/documents/asset-transfer.ts';
import { capitalization } from '../../../../domain/capabilities/assets/documents/capitalization.ts';
import { constructionCloseout } from '../../../../domain/capabilities/assets/documents/construction-closeout.ts';
import { disposition } from '../../../../domain/capabilities/assets/documents/disposition.ts';
import { dispositionReversal } from '../../../../domain/capabilities/assets/documents/disposition-reversal.ts';
import { hasLeft } from '../../../../domain/capabilities/assets/filter.ts';
import { capitalizationOf } from '../../../../domain/capabilities/assets/proposal.ts';
import { assetClasses } from '../../../../domain/capabilities/assets/tables.ts';
import { type Actor, covers, scopeOf } from '../../../../domain/engine/access/actor.ts';
import { toAmount } from '../../../../domain/engine/money.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { ASSETS, assetPath, LABELS } from './places.ts';

export const NEW_ASSET = `${ASSETS}/-/new`;

type Prefilled = Readonly<Record<string, string | null>>;

function newDocumentPath({ name }: { name: string }, lines: readonly Prefilled[], header: Prefilled = {}): string {
  const ofLines = lines.flatMap((line, index) =>
    Object.entries(line).map(([field, value]) => [`lines.${index}.${field}`, value]),
  );
  return withQuery(`/documents/new/${name}`, { ...header, ...Object.fromEntries(ofLines) });
}

const linesOf = (assets: readonly Asset[]): Prefilled[] => assets.map(({ tag }) => ({ asset: tag }));

export const transferPath = (assets: readonly Asset[]): string => newDocumentPath(assetTransfer, linesOf(assets));
export const disposalPath = (assets: readonly Asset[]): string => newDocumentPath(disposition, linesOf(assets));
export const labelsPath = (assets: readonly Asset[]): string =>
  withQuery(LABELS, { tags: assets.map(({ tag }) => tag).join(',') });

const mayKeep = (actor: Actor, { department }: Asset): boolean => covers(scopeOf(actor, 'assets.keep'), department);

export const mayChange = (actor: Actor, asset: Asset): boolean =>
  mayKeep(actor, asset) && asset.lockedBy === null && !hasLeft(asset);

/** Whether the person could start a document about it now. */
export const mayRoute = (actor: Actor, { department, lockedBy }: Asset): boolean =>
  lockedBy === null && covers(scopeOf(actor, 'documents.prepare'), department);

function capitalizationPath({ voucher, waiting, assets }: NonNullable<AssetStory['payment']>): string {
  const { lines, ...header } = capitalizationOf(waiting, { pending: assets, construction: new Map() });
  return newDocumentPath(
    capitalization,
    lines.map(({ asset = null, amount }) => ({ asset, amount })),
    { ...header, purchases: voucher.number },
  );
}

function closeoutPath({ tag, description, components }: Asset): string {
  const amount = toAmount(costOf(...components));
  return newDocumentPath(constructionCloseout, [{ amount }], { construction: tag, description });
}

const offered = (...steps: (Link | false | null)[]): Link[] => steps.filter((step) => step !== false && step !== null);

/** What the person may do with its record. */
export const recordStepsOf = (actor: Actor, asset: Asset): Link[] =>
  offered(
    !hasLeft(asset) && { label: 'Print a label', href: labelsPath([asset]) },
    mayKeep(actor, asset) && { label: 'Copy', href: withQuery(NEW_ASSET, { copy: asset.tag }) },
    mayChange(actor, asset) && { label: 'Edit', href: `${assetPath(asset.tag)}/edit` },
  );

/** The documents that the person may start about it, each filled in as far as it can be. */
export function documentStepsOf(actor: Actor, { asset, lookups, payment }: AssetStory): Link[] {
  if (!mayRoute(actor, asset)) return [];
  const isActive = asset.status === 'active';
  const isConstruction = lookups.get(assetClasses, asset.class).type === 'construction';
  const lines = linesOf([asset]);
  return offered(
    payment && payment.waiting.length > 0 && { label: 'Capitalize', href: capitalizationPath(payment) },
    isActive && isConstruction && { label: 'Close out', href: closeoutPath(asset) },
    isActive && { label: 'Transfer', href: transferPath([asset]) },
    isActive && { label: 'Adjust', href: newDocumentPath(assetAdjustment, lines) },
    isActive && { label: 'Dispose of it', href: disposalPath([asset]) },
    asset.reversible.length > 0 && {
      label: 'Reverse the disposition',
      href: newDocumentPath(dispositionReversal, lines),
    },
  );
}
