import { ASSET_STATUSES, type Asset, type AssetStatus } from '../../../../domain/capabilities/assets/asset.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import type { Cell, Tone } from '../../../engine/pages/kit/cells.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { assetPath } from './places.ts';

const TONES: Partial<Record<AssetStatus, Tone>> = { preliminary: 'info', pending: 'caution', active: 'good' };

export const statusFlagOf = ({ status }: Pick<Asset, 'status'>): { text: string; tone: Tone } => ({
  text: ASSET_STATUSES[status],
  tone: TONES[status] ?? 'neutral',
});

export function statusCellOf(asset: Pick<Asset, 'status' | 'lockedBy'>): Cell {
  const { text, tone } = statusFlagOf(asset);
  return { value: text, tone, flag: asset.lockedBy ? { text: 'Locked', tone: 'caution' } : undefined };
}

export const assetCellOf = ({ tag, description }: Pick<Asset, 'tag' | 'description'>): Cell => ({
  value: description,
  note: tag,
  link: assetPath(tag),
});

export function amountColumn<Item>(name: string, label: string, amountOf: (item: Item) => Amount | null): Column<Item> {
  return { name, label, type: 'amount', cell: (item) => ({ value: amountOf(item) }) };
}
