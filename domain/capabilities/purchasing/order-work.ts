import type { Exhibit, Facts, HasDerived, RoutedCharge } from '../../engine/documents/document-type.ts';
import { derivedPartOf } from '../../engine/documents/document-type.ts';
import type { Reference } from '../../engine/fields.ts';
import { type Charge, chargeLine, type Entry, offsetAgainst } from '../../engine/ledger/entry.ts';
import { referencesOfLines } from '../../engine/ledger/references.ts';
import { negate } from '../../engine/money.ts';
import { conflict, invalid } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { listed } from '../../engine/words.ts';
import { type Claim, type LineEffect, NOTHING_BILLED, type Order } from './order.ts';

/** What a document does to the order that it cites, as it was worked out when it was saved. */
export interface OrderWork extends Pick<Claim, 'alone' | 'effects'> {
  readonly order: Pick<Order, 'id' | 'number' | 'kind' | 'vendor'>;
  /** How it follows from the order, for the link between them. */
  readonly relation: 'orders' | 'changes' | 'pays' | 'restores';
  readonly exhibit: Exhibit;
  /** For a change: the order's other lines, as they stand. */
  readonly untouched?: readonly RoutedCharge[];
}

export function orderWorkOf(body: HasDerived): OrderWork | undefined {
  const derived = derivedPartOf<Partial<OrderWork> | undefined>(body);
  return derived?.order ? (derived as OrderWork) : undefined;
}

export const citing = ({ id, number, kind, vendor }: Order): OrderWork['order'] => ({ id, number, kind, vendor });

export function referencesOfOrderWork(body: HasDerived): Reference[] {
  const { effects = [], untouched = [], order } = orderWorkOf(body) ?? {};
  return [
    ...referencesOfLines([...effects, ...untouched]),
    ...(order?.vendor ? [{ table: 'vendors', code: order.vendor }] : []),
  ];
}

export const exhibitsOf = (body: HasDerived): Exhibit[] => [orderWorkOf(body)?.exhibit ?? []].flat();

export const chargesOf = (effects: readonly Pick<LineEffect, 'account' | 'object' | 'open'>[]): Charge[] =>
  effects
    .filter(({ open }) => open !== '0.00')
    .map(({ account, object, open }) => ({ account, object, amount: open, memo: null }));

/** The encumbrance that it frees, which lowers what it must hold. */
export const reliefOf = (body: HasDerived): Facts['charges'] =>
  chargesOf(orderWorkOf(body)?.effects ?? []).map((charge) => ({ ...charge, field: 'order', reverses: true }));

export function encumbranceEntry(
  lookups: Lookups,
  kind: Order['kind'],
  charges: readonly Charge[],
): Pick<Entry, 'kind' | 'lines'> {
  const lines = charges.map((charge) =>
    chargeLine(lookups, charge, kind === 'requisition' ? 'pre-encumbrances' : 'encumbrances'),
  );
  return { kind: 'encumbrance', lines: offsetAgainst(lookups, 'encumbrances-reserve', lines) };
}

export function encumbranceEntries(lookups: Lookups, body: HasDerived): Pick<Entry, 'kind' | 'lines'>[] {
  const work = orderWorkOf(body);
  const charges = chargesOf(work?.effects ?? []);
  return work && charges.length > 0 ? [encumbranceEntry(lookups, work.order.kind, charges)] : [];
}

export const releaseOfAll = ({ lines }: Pick<Order, 'lines'>): LineEffect[] =>
  lines
    .filter(({ open }) => open !== '0.00')
    .map(({ line, account, object, open }) => ({ line, account, object, open: negate(open), ...NOTHING_BILLED }));

export function requireOpen(order: Order, field: string): void {
  if (order.status !== 'open')
    throw invalid('order_closed', field, `${order.number} is closed.`, 'A change order can add to it again.');
}

/** `order.claims` must be only those of other documents. */
export function requireTurn({ number, claims }: Order, alone: boolean): void {
  const rivals = claims.filter((claim) => alone || claim.alone).map((claim) => claim.number);
  if (rivals.length === 0) return;
  throw conflict(
    'order_busy',
    `${listed(rivals)} ${rivals.length > 1 ? 'are' : 'is'} routing against ${number}.`,
    'Wait until that has posted or been stopped.',
  );
}
