import type { DbManifest } from '../../engine/manifest.ts';
import { ordersMatchLedger } from './verify.ts';

export const manifest: DbManifest = {
  checks: [ordersMatchLedger],
};
