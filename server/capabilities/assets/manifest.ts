import { lookUpAssets } from '../../../activities/capabilities/assets/read-assets.ts';
import { PURCHASES_WAITING } from '../../../db/capabilities/assets/piles.ts';
import { can } from '../../../domain/engine/access/actor.ts';
import type { ServerManifest } from '../../engine/manifest.ts';
import { holding } from '../../engine/pages/kit/menu.ts';
import { withQuery } from '../../engine/pages/kit/paths.ts';
import { assetRoutes } from './api/assets.ts';
import { assetCustodyRoutes } from './api/custody.ts';
import { assetOfficeRoutes } from './api/office.ts';
import { assetPages } from './pages/pages.ts';
import { ASSETS, assetPath, DEPRECIATION, HOLD_FILE } from './pages/places.ts';
import { purchasePath } from './pages/purchase-path.ts';

export const manifest: ServerManifest = {
  api: [assetRoutes, assetOfficeRoutes, assetCustodyRoutes],
  pages: [assetPages],
  menu: [
    {
      group: 'Books',
      label: 'Assets',
      href: '/assets',
      icon: 'local_offer',
      above: '/reports',
      isFor: holding('assets.read'),
    },
  ],
  scopesOfRoutes: [[/ \/assets(\/|$)/, ['assets']]],
  staticFiles: [
    'capabilities/assets/asset-register.css',
    'capabilities/assets/counts.css',
    'capabilities/assets/scanner.js',
  ],
  registers: { assets: { pathOf: assetPath, suggest: lookUpAssets }, 'hold-file': { pathOf: purchasePath } },
  tiles: [{ ...PURCHASES_WAITING, noun: 'Purchase', rest: 'in the hold file', hrefOn: () => HOLD_FILE }],
  importResults: { assets: ASSETS },
  checklistLinks: {
    depreciation: (_item, actor, last) =>
      can(actor, 'assets.manage')
        ? [{ label: 'Preview depreciation', href: withQuery(DEPRECIATION, { month: last }) }]
        : [],
  },
};
