import { seesShelves } from '../../../activities/capabilities/supplies/read-stock.ts';
import { RECORDS_IN_SUSPENSE, STOCK_IN_TRANSIT } from '../../../db/capabilities/supplies/piles.ts';
import type { ServerManifest } from '../../engine/manifest.ts';
import { inventoryRoutes } from './api/routes.ts';
import { inventoryPages } from './pages/pages.ts';
import { IN_TRANSIT, SUSPENSE, transactionPath } from './pages/places.ts';

export const manifest: ServerManifest = {
  api: [inventoryRoutes],
  pages: [inventoryPages],
  menu: [
    { group: 'Books', label: 'Supplies', href: '/inventory', icon: 'store', above: '/reports', isFor: seesShelves },
  ],
  scopesOfRoutes: [[/ \/inventory(\/|$)/, ['inventory']]],
  registers: { inventory: { pathOf: transactionPath } },
  tiles: [
    { ...RECORDS_IN_SUSPENSE, noun: 'Warehouse record', rest: 'in suspense', hrefOn: () => SUSPENSE },
    { ...STOCK_IN_TRANSIT, noun: 'Delivery', rest: 'in transit', hrefOn: () => IN_TRANSIT },
  ],
};
