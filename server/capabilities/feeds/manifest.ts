import type { ServerManifest } from '../../engine/manifest.ts';
import { holding } from '../../engine/pages/kit/menu.ts';
import { feedRoutes } from './api/routes.ts';
import { feedPages } from './pages/pages.ts';

export const manifest: ServerManifest = {
  api: [feedRoutes],
  pages: [feedPages],
  menu: [
    {
      group: 'Oversight',
      label: 'Feeds',
      href: '/feeds',
      icon: 'send',
      above: '/closing',
      isFor: holding('feeds.read'),
    },
  ],
  scopesOfRoutes: [[/ \/feeds(\/|$)/, ['feeds']]],
  staticFiles: ['capabilities/feeds/feeds.css'],
};
