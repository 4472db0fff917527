import { lookUpDocuments } from '../../activities/engine/documents/look-up.ts';
import { accessRoutes } from './api/access.ts';
import { auditRoutes } from './api/audit.ts';
import { closingRoutes } from './api/closing.ts';
import { deliveryRoutes } from './api/deliveries.ts';
import { documentRoutes } from './api/documents.ts';
import { editRoutes } from './api/edits.ts';
import { goLiveRoutes } from './api/go-live.ts';
import { importRoutes } from './api/imports.ts';
import { ledgerRoutes } from './api/ledger.ts';
import { noticeRoutes } from './api/notices.ts';
import { pathRoutes } from './api/paths.ts';
import { reportRoutes } from './api/reports.ts';
import { routingRoutes } from './api/routing.ts';
import { tableRoutes } from './api/tables.ts';
import type { ServerManifest } from './manifest.ts';
import { delegationPages } from './pages/access/delegation.ts';
import { profilePages } from './pages/access/profile.ts';
import { auditPages } from './pages/audit/pages.ts';
import { goLivePages } from './pages/changes/go-live.ts';
import { requestParts } from './pages/changes/request-card.ts';
import { OWN_CHECKLIST_LINKS } from './pages/closing/checklist-view.ts';
import { closingPages } from './pages/closing/pages.ts';
import { CLOSING, RUNS } from './pages/closing/places.ts';
import { deliveryPages } from './pages/deliveries/pages.ts';
import { documentAdjustPages } from './pages/documents/adjust.ts';
import { documentFormPages } from './pages/documents/form.ts';
import { inboxPages } from './pages/documents/inbox.ts';
import { documentListPages } from './pages/documents/lists.ts';
import { documentPages } from './pages/documents/page.ts';
import { editPages } from './pages/edits/pages.ts';
import { homePages } from './pages/home/pages.ts';
import { importPages } from './pages/imports/pages.ts';
import { accountPages } from './pages/ledger/accounts.ts';
import { ledgerPages } from './pages/ledger/pages.ts';
import { sharedBudgetPages } from './pages/ledger/shared-budgets.ts';
import { noticePages } from './pages/notices.ts';
import { pathPages } from './pages/paths/pages.ts';
import { reportPages } from './pages/reports/pages.ts';
import { tablePages } from './pages/tables/pages.ts';
import { OWN_ROW_LINKS } from './pages/tables/row-links.ts';
import { tableRowPages } from './pages/tables/rows.ts';
import { suggestionPages } from './pages/tables/suggestions.ts';

/** What the engine itself brings to the server. */
export const OWN_MANIFEST: ServerManifest = {
  api: [
    documentRoutes,
    routingRoutes,
    pathRoutes,
    noticeRoutes,
    auditRoutes,
    ledgerRoutes,
    editRoutes,
    closingRoutes,
    accessRoutes,
    goLiveRoutes,
    tableRoutes,
    importRoutes,
    deliveryRoutes,
    reportRoutes,
  ],
  pages: [
    homePages,
    inboxPages,
    delegationPages,
    documentListPages,
    documentFormPages,
    documentPages,
    documentAdjustPages,
    pathPages,
    noticePages,
    auditPages,
    editPages,
    closingPages,
    goLivePages,
    sharedBudgetPages,
    accountPages,
    ledgerPages,
    deliveryPages,
    reportPages,
    importPages,
    tablePages,
    tableRowPages,
    profilePages,
    suggestionPages,
  ],
  documentParts: [requestParts],
  registers: { documents: { suggest: lookUpDocuments } },
  rowLinks: OWN_ROW_LINKS,
  importResults: { budget: '/accounts', paths: '/paths' },
  checklistLinks: OWN_CHECKLIST_LINKS,
  ledgerTabs: [{ label: 'Lines', href: '/ledger' }],
  closingTabs: [
    { label: 'Periods', href: CLOSING },
    { label: 'Runs', href: RUNS },
  ],
};
