import type { ServerManifest } from '../../engine/manifest.ts';
import { holding } from '../../engine/pages/kit/menu.ts';
import { auditCheckRoutes } from './api/routes.ts';
import { bulkFlagParts, flagParts } from './pages/flag-parts.ts';
import { auditCheckPages } from './pages/pages.ts';

export const manifest: ServerManifest = {
  api: [auditCheckRoutes],
  pages: [auditCheckPages],
  menu: [
    {
      group: 'Oversight',
      label: 'Audit sample',
      href: '/audit-sample',
      icon: 'fingerprint',
      above: '/verify',
      isFor: holding('books.audit'),
    },
  ],
  staticFiles: ['capabilities/audit-checks/audit-checks.css'],
  documentParts: [flagParts],
  bulkParts: [bulkFlagParts],
};
