import type { Family } from '../../engine/documents/outline.ts';
import type { TableGroup } from '../../engine/tables/outline.ts';

export const SUPPLIES_FAMILY: Family = { name: 'inventory', label: 'Supplies' };

export const SUPPLIES_TABLES: TableGroup = { title: 'Supplies', read: 'tables.read', write: 'inventory.manage' };
