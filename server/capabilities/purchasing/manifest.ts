import { lookUpOrders } from '../../../activities/capabilities/purchasing/inquire.ts';
import type { ServerManifest } from '../../engine/manifest.ts';
import { holding } from '../../engine/pages/kit/menu.ts';
import { orderRoutes } from './api/routes.ts';
import { orderPages } from './pages/orders.ts';
import { orderPath } from './pages/places.ts';

export const manifest: ServerManifest = {
  api: [orderRoutes],
  pages: [orderPages],
  menu: [
    {
      group: 'Books',
      label: 'Orders',
      href: '/orders',
      icon: 'shopping_basket',
      above: '/reports',
      isFor: holding('documents.read'),
    },
  ],
  scopesOfRoutes: [[/ \/orders(\/|$)/, ['prepare']]],
  staticFiles: ['capabilities/purchasing/purchasing.css'],
  registers: { orders: { pathOf: orderPath, suggest: lookUpOrders } },
};
