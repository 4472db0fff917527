import { cashReceipt } from '../../../domain/capabilities/accounting/cash-receipt.ts';
import { journal } from '../../../domain/capabilities/accounting/journal.ts';
import type { ServerManifest } from '../../engine/manifest.ts';
import { accountingRoutes } from './api/routes.ts';
import { followUpParts } from './pages/follow-up.ts';
import { journalLayout } from './pages/journal-form.ts';
import { openItemPages } from './pages/open-items.ts';
import { OPEN_ITEMS_PATH } from './pages/places.ts';
import { receiptLayout } from './pages/receipt-form.ts';

export const manifest: ServerManifest = {
  api: [accountingRoutes],
  pages: [openItemPages],
  staticFiles: ['capabilities/accounting/accounting.css'],
  formLayouts: { [journal.name]: journalLayout, [cashReceipt.name]: receiptLayout },
  documentParts: [followUpParts],
  ledgerTabs: [{ label: 'Open items', href: OPEN_ITEMS_PATH }],
};
