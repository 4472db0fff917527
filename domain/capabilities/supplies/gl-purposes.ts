import type { GlPurposes, Subledger } from '../../engine/ledger/gl-purposes.ts';

export const SUPPLIES_PURPOSES = {
  inventory: { label: 'Supplies in stock', type: 'asset' },
  'inventory-transit': { label: 'Supplies in transit', type: 'asset' },
  'inventory-equity': { label: 'Supplies brought in or revalued', type: 'fund-balance' },
} as const satisfies GlPurposes;

declare module '../../engine/ledger/gl-purposes.ts' {
  interface KnownPurposes extends Record<keyof typeof SUPPLIES_PURPOSES, true> {}
}

export const STOCK_RECORDS: Subledger = {
  name: 'the stock records',
  purposes: ['inventory', 'inventory-transit'],
  opening: { code: 'gl_protected', remedy: 'Receive the opening stock' },
};
