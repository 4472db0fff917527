import type { Family } from '../../engine/documents/outline.ts';
import type { TableGroup } from '../../engine/tables/outline.ts';

export const ASSET_FAMILY: Family = { name: 'assets', label: 'Asset' };

export const ASSET_TABLES: TableGroup = { title: 'Fixed assets', read: 'tables.read', write: 'assets.manage' };
