import { groupBy, unique } from '../../engine/collections.ts';
import { type Amount, money, toAmount, totalAmount } from '../../engine/money.ts';
import { listed } from '../../engine/words.ts';
import type { Asset } from './asset.ts';
import { capitalization, freightOf } from './documents/capitalization.ts';
import type { Purchase } from './hold-file.ts';

export type Candidate = Pick<Asset, 'tag' | 'description' | 'expectedCost' | 'paidBy'>;

/** The assets that some purchases may be for. */
export interface Candidates {
  /** Pending, and paid for by their vouchers. */
  readonly pending: readonly Candidate[];
  /** By account: the construction in progress of its project. */
  readonly construction: ReadonlyMap<string, Candidate>;
}

type ProposedLine = {
  readonly asset?: string;
  readonly description?: string;
  readonly amount: Amount | null;
};

const totalOf = (purchases: readonly Purchase[]): Amount => toAmount(totalAmount(purchases));

/** Not freight, a discount, or a trade-in's allowance, which is on no invoice. Those only change what goods cost. */
const isGoods = ({ use, amount, invoiceNumber }: Purchase): boolean =>
  use !== 'ancillary' && money(amount).greaterThan(0) && invoiceNumber !== null;

function linesFor(items: readonly Purchase[], { pending, construction }: Candidates): ProposedLine[] {
  const ofVoucher = groupBy(items, ({ documentId }) => documentId);
  const awaited = pending.filter(({ paidBy }) => ofVoucher.has(paidBy ?? ''));
  const paidFor = groupBy(awaited, ({ paidBy }) => paidBy);
  const others = groupBy(
    items.filter(({ documentId }) => !paidFor.has(documentId)),
    (purchase) => construction.get(purchase.account) ?? purchase,
  );
  return [
    ...awaited.map(({ tag, description, expectedCost, paidBy }) => ({
      asset: tag,
      description,
      amount: expectedCost ?? (paidFor.get(paidBy)?.length === 1 ? totalOf(ofVoucher.get(paidBy ?? '') ?? []) : null),
    })),
    ...[...others].map(([target, own]) => ({
      ...('tag' in target
        ? { asset: target.tag, description: target.description }
        : isGoods(target) && { description: target.description.slice(0, capitalization.line.description.maxLength) }),
      amount: totalOf(own),
    })),
  ];
}

/** A first draft of a capitalization. It guesses no class, since that decides an asset's life. */
export function capitalizationOf(purchases: readonly Purchase[], candidates: Candidates) {
  const goods = purchases.filter(isGoods);
  const items = goods.length > 0 ? goods : purchases;
  const spread = totalOf(purchases.filter((purchase) => !items.includes(purchase)));
  const isDefault = purchases.every(({ use }) => use === 'ancillary') || freightOf(purchases).equals(spread);
  const description = listed(unique(items.map((item) => item.description)), 3);
  return {
    description: description.slice(0, capitalization.header.description.maxLength),
    purchases: purchases.map(({ code }) => code).join(', '),
    spread: isDefault ? null : spread,
    lines: linesFor(items, candidates),
  };
}
