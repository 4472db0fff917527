import type { CliManifest } from '../../engine/manifest.ts';

export const manifest: CliManifest = {
  loadDemoPart: () => import('./demo/part.ts'),
};
