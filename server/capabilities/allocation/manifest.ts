import type { ServerManifest } from '../../engine/manifest.ts';
import { holding } from '../../engine/pages/kit/menu.ts';
import { allocationRoutes } from './api/routes.ts';
import { allocationPages } from './pages/pages.ts';

export const manifest: ServerManifest = {
  api: [allocationRoutes],
  pages: [allocationPages],
  menu: [
    {
      group: 'Oversight',
      label: 'Allocations',
      href: '/allocations',
      icon: 'share',
      above: '/closing',
      isFor: holding('allocations.read'),
    },
  ],
  staticFiles: ['capabilities/allocation/allocations.css'],
};
