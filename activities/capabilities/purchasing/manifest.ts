import { changeOrder } from '../../../domain/capabilities/purchasing/change-order.ts';
import { purchaseOrder, requisition } from '../../../domain/capabilities/purchasing/order-documents.ts';
import type { ActivityManifest } from '../../engine/manifest.ts';
import { carryOrders } from './carry-at-close.ts';
import { carryOrdersForward } from './carry-forward.ts';
import { orderMade } from './inquire.ts';
import { changeOrderHooks, purchaseOrderHooks, requisitionHooks } from './order-hooks.ts';

export const manifest: ActivityManifest = {
  hooks: {
    [requisition.name]: { ...requisitionHooks, recordsOf: orderMade },
    [purchaseOrder.name]: { ...purchaseOrderHooks, recordsOf: orderMade },
    [changeOrder.name]: changeOrderHooks,
  },
  chores: [carryOrdersForward],
  closingWork: { orders: carryOrders },
};
