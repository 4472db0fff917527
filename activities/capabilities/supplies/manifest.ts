import { inventoryAdjustment, stockRequisition } from '../../../domain/capabilities/supplies/documents.ts';
import type { ActivityManifest } from '../../engine/manifest.ts';
import { revalueStock } from './book-stock.ts';
import { warehouseImport } from './import-records.ts';
import { adjustmentHooks, stockRequisitionHooks } from './stock-hooks.ts';

export const manifest: ActivityManifest = {
  hooks: {
    [inventoryAdjustment.name]: adjustmentHooks,
    [stockRequisition.name]: stockRequisitionHooks,
  },
  imports: [warehouseImport],
  chores: [revalueStock],
  beforeYearCloses: [revalueStock],
};
