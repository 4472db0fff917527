import { readPurchasesOf } from '../../../db/capabilities/assets/hold-file.ts';
import { readAssetsOfDocument } from '../../../db/capabilities/assets/of-document.ts';
import { ASSET_STATUSES } from '../../../domain/capabilities/assets/asset.ts';
import { derivedOf } from '../../../domain/capabilities/assets/documents/asset-document.ts';
import { PURCHASE_STATUSES, type Purchase } from '../../../domain/capabilities/assets/hold-file.ts';
import { scopeOf } from '../../../domain/engine/access/actor.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { isBlank } from '../../../domain/engine/fields.ts';
import { PROPERTY_USES } from '../../../domain/engine/ledger/tables.ts';
import { toAmount, totalAmount } from '../../../domain/engine/money.ts';
import { listed } from '../../../domain/engine/words.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import type { RecordList } from '../../engine/documents/hooks.ts';
import { purchasesNamed } from './read-register.ts';

const listOf = (
  title: string,
  purchases: readonly Purchase[],
  noteOf: (one: Purchase) => string | null,
): RecordList => ({
  title,
  register: 'hold-file',
  records: purchases.map((one) => ({ code: one.code, name: one.description, note: noteOf(one), amount: one.amount })),
});

const sellerOf = ({ party, use }: Purchase) => (use === 'ancillary' ? PROPERTY_USES.ancillary : party);

/** For any type whose posting can add to the hold file. */
export const heldLines: NonNullable<DocumentHooks['recordsOf']> = async ({ db }, { id, status }, reader) => {
  if (status !== 'posted') return [];
  const added = await readPurchasesOf(db, scopeOf(reader, 'assets.read'), { documentId: id });
  return [listOf('In the hold file', added, (purchase) => PURCHASE_STATUSES[purchase.status])];
};

export const assetRecordHooks: Pick<DocumentHooks, 'recordsNamedBy' | 'recordsOf'> = {
  async recordsNamedBy(context, { purchases: names }, documentId, reader) {
    if (isBlank(names)) return [];
    const purchases = await purchasesNamed(context, scopeOf(reader, 'assets.read'), String(names), documentId);
    const total = toAmount(totalAmount(purchases));
    const accounts = unique(purchases.map(({ account }) => account));
    const caution =
      accounts.length > 1
        ? `Every asset will draw on ${listed(accounts)} in proportion. To keep them apart, use a document for each.`
        : undefined;
    return [{ ...listOf('What was paid', purchases, sellerOf), total, caution }];
  },

  async recordsOf(context, document, reader) {
    const scope = scopeOf(reader, 'assets.read');
    const { changes, takes = [] } = derivedOf(document.body);
    const tags = document.status === 'posted' ? changes.map(({ tag }) => tag) : [];
    const [assets, taken, added] = await Promise.all([
      readAssetsOfDocument(context.db, scope, document.id, tags),
      readPurchasesOf(context.db, scope, { codes: takes }),
      heldLines(context, document, reader),
    ]);
    const records = assets.map(({ tag, description, status }) => ({
      code: tag,
      name: description,
      note: ASSET_STATUSES[status],
    }));
    return [
      { title: 'In the register', register: 'assets', records },
      listOf('What was paid', taken, sellerOf),
      ...added,
    ];
  },
};
