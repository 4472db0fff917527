import type { RecordList } from '../../../../activities/engine/documents/hooks.ts';
import { assetPath } from '../../../capabilities/assets/pages/places.ts';
import { purchasePath } from '../../../capabilities/assets/pages/purchase-path.ts';
import { batchPath } from '../../../capabilities/batches/pages/places.ts';
import { orderPath } from '../../../capabilities/purchasing/pages/places.ts';
import { transactionPath } from '../../../capabilities/supplies/pages/places.ts';

const PATHS: Readonly<Record<RecordList['register'], (code: string) => string>> = {
  assets: assetPath,
  batches: batchPath,
  'hold-file': purchasePath,
  inventory: transactionPath,
  orders: orderPath,
};

/** Those that have anything in them, each record with its link. */
export const recordListsOf = (lists: readonly RecordList[]) =>
  lists
    .filter(({ records }) => records.length > 0)
    .map((list) => ({
      ...list,
      records: list.records.map((record) => ({ ...record, href: PATHS[list.register](record.code) })),
    }));
