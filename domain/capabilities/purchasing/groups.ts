import type { Family } from '../../engine/documents/outline.ts';

export const PURCHASING_FAMILY: Family = { name: 'purchasing', label: 'Purchasing' };
