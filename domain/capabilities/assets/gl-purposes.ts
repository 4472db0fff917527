import type { GlPurposes, Subledger } from '../../engine/ledger/gl-purposes.ts';

export const ASSET_PURPOSES = {
  capitalized: { label: 'Outlay that was capitalized' },
  'asset-proceeds': { label: 'Proceeds due on assets', type: 'asset' },
  'asset-gain': { label: 'Gain on disposal' },
  'asset-loss': { label: 'Loss on disposal' },
  'asset-gifts': { label: 'Donated assets' },
  'asset-transfers': { label: 'Transfers of assets' },
} as const satisfies GlPurposes;

declare module '../../engine/ledger/gl-purposes.ts' {
  interface KnownPurposes extends Record<keyof typeof ASSET_PURPOSES, true> {}
}

export const ASSET_REGISTER: Subledger = {
  name: 'the asset register',
  namedIn: { table: 'asset-classes', fields: ['assetGl', 'accumulatedGl'] },
  opening: { code: 'gl_of_register', remedy: 'Import the assets' },
};
