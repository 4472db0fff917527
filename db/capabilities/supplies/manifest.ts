import type { DbManifest } from '../../engine/manifest.ts';
import { inventoryReconciliation, stockPurchases } from './reports/reconciliation.ts';
import { stockActivity, stockInTransit, stockOnHand } from './reports/stock.ts';
import * as storedTables from './schema/tables.ts';
import { stockMatchesLedger } from './verify.ts';

export const manifest: DbManifest = {
  storedTables,
  reports: [stockOnHand, stockActivity, stockInTransit, stockPurchases, inventoryReconciliation],
  checks: [stockMatchesLedger],
};
