import type { ServerManifest } from '../../engine/manifest.ts';
import { retentionRoutes } from './api/routes.ts';
import { retentionPages } from './pages/pages.ts';
import { RETENTION } from './pages/places.ts';

export const manifest: ServerManifest = {
  api: [retentionRoutes],
  pages: [retentionPages],
  closingTabs: [{ label: 'Retention', href: RETENTION }],
};
