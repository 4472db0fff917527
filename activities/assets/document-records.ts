import { readPurchasesOf } from '../../db/assets/hold-file.ts';
import { readAssetsOfDocument } from '../../db/assets/of-document.ts';
import { scopeOf } from '../../domain/access/actor.ts';
import { ASSET_STATUSES } from '../../domain/assets/asset.ts';
import { derivedOf } from '../../domain/assets/documents/asset-document.ts';
import { PURCHASE_STATUSES, type Purchase } from '../../domain/assets/hold-file.ts';
import { unique } from '../../domain/collections.ts';
import { isBlank } from '../../domain/fields.ts';
import { PROPERTY_USES } from '../../domain/ledger/tables.ts';
import { toAmount, totalAmount } from '../../domain/money.ts';
import { listed } from '../../domain/words.ts';
import type { DocumentHooks, RecordList } from '../documents/hooks.ts';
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
