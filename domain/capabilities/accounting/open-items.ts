import { groupBy } from '../../engine/collections.ts';
import type { Line, Posting } from '../../engine/ledger/entry.ts';
import { funds, glAccounts } from '../../engine/ledger/tables.ts';
import { type Amount, formatAmount, type Money, totalAmount } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { type OPEN_ITEMS, openItemKindOf } from './gl-rules.ts';

export const OPEN_ITEM_KINDS = {
  suspense: 'In suspense',
  billed: 'Billed, to collect',
  'billings-owed': 'Billed, to pay',
  'asset-proceeds': 'Proceeds of an asset',
} as const satisfies Record<keyof typeof OPEN_ITEMS, string>;

/** One item of a GL account that is kept item by item, in one member and fund. */
export interface OpenItem extends Pick<Line, 'member' | 'fund' | 'gl'> {
  readonly subsidiary: string;
}

export interface ItemChange extends OpenItem {
  readonly id: string;
  /** 1 if the item is a debit while it is open, and −1 if a credit. */
  readonly sign: number;
  /** Negative when it settles some of the item. */
  readonly change: Money;
}

/** In the order in which they are locked. */
export function itemChangesOf(lookups: Lookups, postings: readonly Posting[]): ItemChange[] {
  const itemized = postings.flatMap(({ lines }) => lines).filter((line) => line.subsidiary);
  return [...groupBy(itemized, ({ gl, member, fund, subsidiary }) => `item:${gl}:${member}:${fund}:${subsidiary}`)]
    .map(([id, lines]) => {
      const { gl, member, fund, subsidiary } = lines[0];
      const sign = openItemKindOf(lookups.get(glAccounts, gl))?.sign ?? 1;
      const change = totalAmount(lines).times(sign);
      return { id, gl, member, fund, subsidiary: subsidiary ?? '', sign, change };
    })
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}

export function overSettled(lookups: Lookups, item: OpenItem, needed: Amount | Money, open: Amount | Money): Problem {
  const kind = openItemKindOf(lookups.get(glAccounts, item.gl));
  const where = `${kind?.noun} ${item.subsidiary} in ${lookups.get(funds, item.fund).name}`;
  return problem(
    'open_item_exceeded',
    null,
    `This settles ${formatAmount(needed)} of ${where}, and ${formatAmount(open)} is open.`,
    kind?.field === 'asset'
      ? 'Check the tag and the fund. Until its disposition has posted, put the money in suspense.'
      : 'Check the item, the fund and the amount against the open items.',
  );
}
