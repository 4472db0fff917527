import type { DomainManifest } from '../../engine/manifest.ts';
import { changeOrder } from './change-order.ts';
import { PURCHASING_RULES } from './explanations.ts';
import { ORDER_WORDS } from './history-words.ts';
import { purchaseOrder, requisition } from './order-documents.ts';

export const manifest: DomainManifest = {
  documentTypes: [requisition, purchaseOrder, changeOrder],
  explanations: { Purchasing: PURCHASING_RULES },
  closingSteps: { orders: 'Carry open orders forward' },
  historyWords: ORDER_WORDS,
  relations: {
    orders: { earlier: 'Requested on', later: 'Ordered on' },
    changes: { earlier: 'Changes', later: 'Changed by' },
    pays: { earlier: 'Pays against', later: 'Billed on' },
    restores: { earlier: 'Restores', later: 'Restored by' },
  },
};
