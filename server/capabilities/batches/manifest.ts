import { BATCHES_TO_FINISH } from '../../../db/capabilities/batches/unfinished.ts';
import type { ServerManifest } from '../../engine/manifest.ts';
import { eachInTheWay } from '../../engine/pages/closing/checklist-view.ts';
import { holding } from '../../engine/pages/kit/menu.ts';
import { withQuery } from '../../engine/pages/kit/paths.ts';
import { batchRoutes } from './api/routes.ts';
import { batchPages } from './pages/pages.ts';
import { batchPath } from './pages/places.ts';

export const manifest: ServerManifest = {
  api: [batchRoutes],
  pages: [batchPages],
  menu: [
    {
      group: 'Work',
      label: 'Batches',
      href: '/batches',
      icon: 'topic',
      above: '/imports',
      isFor: holding('batches.enter', 'books.audit'),
    },
    {
      group: 'Set-up',
      label: 'Edit rules',
      href: '/edits',
      icon: 'help_outline',
      above: '/tables',
      isFor: holding('batches.enter', 'books.audit'),
    },
  ],
  scopesOfRoutes: [[/ \/(batches|edits)(\/|$)/, ['batches']]],
  staticFiles: ['capabilities/batches/batches.css', 'capabilities/batches/keying.js'],
  registers: { batches: { pathOf: batchPath } },
  tiles: [{ ...BATCHES_TO_FINISH, noun: 'Batch', rest: 'to finish', hrefOn: () => '/batches' }],
  importResults: { batch: '/batches' },
  checklistLinks: { batches: eachInTheWay((number) => withQuery('/batches', { q: number })) },
};
