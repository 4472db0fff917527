import { choice, optional, reference, text, type Values } from '../../engine/fields.ts';
import { ASSET_STATUSES, type Asset, type AssetStatus } from './asset.ts';
import { TREATMENTS } from './components.ts';

export const IN_REGISTER: readonly AssetStatus[] = ['preliminary', 'pending', 'active'];

export const hasLeft = ({ status }: Pick<Asset, 'status'>): boolean => !IN_REGISTER.includes(status);

const STATUS_CHOICES = { all: 'Even those that have left', left: 'Only those that have left', ...ASSET_STATUSES };

export const ASSET_FILTER = {
  q: optional(text('Search', 200, { hint: 'A tag, description or serial.' })),
  status: optional(
    choice('Status', STATUS_CHOICES, {
      hint: 'If blank, all that have not left the register.',
      blankLabel: 'Still held',
    }),
  ),
  department: optional(reference('Department', 'departments', { hint: 'With those under it.' })),
  class: optional(reference('Class', 'asset-classes')),
  building: optional(reference('Building', 'buildings')),
  custodian: optional(reference('Custodian', 'users')),
  treatment: optional(choice('Capital or controlled', TREATMENTS)),
  restriction: optional(reference('Restriction', 'asset-restrictions')),
};
export type AssetFilter = Values<typeof ASSET_FILTER>;
