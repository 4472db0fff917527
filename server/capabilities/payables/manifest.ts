import { vendors } from '../../../domain/capabilities/payees/vendors.ts';
import type { ServerManifest } from '../../engine/manifest.ts';
import { holding } from '../../engine/pages/kit/menu.ts';
import { withQuery } from '../../engine/pages/kit/paths.ts';
import { bankRoutes } from './api/bank.ts';
import { documentPayableRoutes, PAYABLES_FIELD, PAYEE_FIELD } from './api/document-payables.ts';
import { paymentFileRoutes } from './api/payment-files.ts';
import { paymentRoutes } from './api/payments.ts';
import { bankPages } from './pages/bank.ts';
import { paymentFilePages } from './pages/files.ts';
import { paymentHoldPages } from './pages/hold.ts';
import { PAYABLES_TILES, runsToRelease } from './pages/home.ts';
import { paymentPages } from './pages/pages.ts';
import { bulkPayeeParts, payeePages, payeeParts } from './pages/payee-card.ts';
import { paymentParts } from './pages/payment-card.ts';
import { PAYMENTS, RECONCILIATION, RUNS } from './pages/places.ts';
export const manifest: ServerManifest = {
  api: [documentPayableRoutes, paymentRoutes, paymentFileRoutes, bankRoutes],
  pages: [paymentHoldPages, payeePages, paymentPages, paymentFilePages, bankPages],
  menu: [
    {
      group: 'Books',
      label: 'Payments',
      href: '/payments',
      icon: 'attach_money',
      above: '/reports',
      isFor: holding('payments.read'),
    },
  ],
  scopesOfRoutes: [
    [/ \/documents\/:id\/(hold|release-hold|confirm-payee)$/, ['payments']],
    [/ \/(payments|vendors|bank)(\/|$)/, ['payments']],
  ],
  staticFiles: ['capabilities/payables/bank.css', 'capabilities/payables/payment-runs.css'],
  documentParts: [payeeParts, paymentParts],
  bulkParts: [bulkPayeeParts],
  documentFields: { payables: PAYABLES_FIELD, payee: PAYEE_FIELD },
  tiles: PAYABLES_TILES,
  homeLists: [runsToRelease],
  setUpTables: [{ table: vendors, title: 'Add vendors', text: 'Those whom vouchers will pay.' }],
  rowLinks: {
    vendors: (vendor) => [
      { label: 'Orders and payments', href: `/vendors/${encodeURIComponent(vendor)}` },
      { label: 'Documents', href: withQuery('/documents', { vendor }) },
    ],
  },
  importResults: { 'bank-statement': RECONCILIATION, 'ach-returns': PAYMENTS, 'employee-banks': '/tables/vendors' },
  checklistLinks: { 'payment-runs': () => [{ label: 'Payment runs', href: RUNS }] },
};
