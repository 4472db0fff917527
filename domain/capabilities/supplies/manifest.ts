import type { DomainManifest } from '../../engine/manifest.ts';
import { SUPPLIES_PERMISSIONS, SUPPLIES_ROLES } from './access.ts';
import { inventoryAdjustment, stockRequisition } from './documents.ts';
import { INVENTORY_RULES } from './explanations.ts';
import { STOCK_RECORDS, SUPPLIES_PURPOSES } from './gl-purposes.ts';
import { SUPPLIES_WORDS } from './history-words.ts';
import { STANDARD_SUPPLIES_ROWS } from './standard-rows.ts';
import { stockConditions, stockFundCodes, stockItems, stockOwners, warehouses } from './tables.ts';

export const manifest: DomainManifest = {
  documentTypes: [stockRequisition, inventoryAdjustment],
  tables: [stockItems, stockOwners, warehouses, stockConditions, stockFundCodes],
  standardRows: STANDARD_SUPPLIES_ROWS,
  permissions: SUPPLIES_PERMISSIONS,
  roles: SUPPLIES_ROLES,
  tokenScopes: { inventory: { label: 'Supplies', allows: 'Move stock, and send a warehouse’s records' } },
  glPurposes: SUPPLIES_PURPOSES,
  subledgers: [STOCK_RECORDS],
  explanations: { Supplies: INVENTORY_RULES },
  historyWords: SUPPLIES_WORDS,
};
