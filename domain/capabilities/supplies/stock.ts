import assert from 'node:assert';
import type { CalendarDate } from '../../engine/calendar.ts';
import { type Amount, apportion, type Money, money, sum, toAmount, ZERO } from '../../engine/money.ts';
import { GOOD } from './tables.ts';
import type { Lot, Movement } from './transaction.ts';

export interface StockKey {
  readonly owner: string;
  readonly item: string;
}

export interface Costs extends StockKey {
  /** Null until the first purchase. */
  readonly average: string | null;
  /** The average as `baseYear` began, of which lesser conditions are worth a percentage. */
  readonly base: string | null;
  readonly baseYear: number;
}

export interface Holding extends Lot {
  readonly quantity: number;
}

/** What a routing document is going to take. */
export interface Claim extends Pick<Holding, 'warehouse' | 'condition' | 'quantity'> {
  readonly documentId: string;
  readonly isIssue: boolean;
}

export interface StockRecord extends Costs {
  readonly lots: readonly Holding[];
  /** The value on the shelves of all warehouses, by condition, and of each lot in transit. */
  readonly values: readonly (Omit<Lot, 'warehouse'> & { readonly value: Amount })[];
  /** The shipments that go to another warehouse, and so will come back on a shelf. */
  readonly transfers: readonly string[];
  readonly claims: readonly Claim[];
}

export type Shelf = Pick<Lot, 'warehouse' | 'condition'>;

const poolOf = ({ shipment, condition, expiresOn }: Omit<Lot, 'warehouse'>): string =>
  shipment === null ? condition : `${condition} ${shipment} ${expiresOn}`;

const lotKeyOf = (lot: Lot): string => `${lot.warehouse} ${lot.condition} ${lot.shipment} ${lot.expiresOn}`;

export const lotOf = ({ warehouse, shipment, condition, expiresOn }: Lot): Lot => {
  return { warehouse, shipment, condition, expiresOn };
};

export const quantityOf = (some: readonly { readonly quantity: number }[]): number =>
  some.reduce((total, { quantity }) => total + quantity, 0);

/**
 * A working copy of one owner's stock of one stock number. Value is kept in cents for each condition, and what goes out
 * takes its share of them, so the last unit takes the last cent.
 */
export class Stock {
  readonly claims: readonly Claim[];
  #costs: Costs;
  readonly #lots: Map<string, Holding>;
  readonly #values: Map<string, Money>;
  readonly #transfers: ReadonlySet<string>;

  constructor({ lots, values, transfers, claims, ...costs }: StockRecord) {
    this.claims = claims;
    this.#costs = costs;
    this.#lots = new Map(lots.map((lot) => [lotKeyOf(lot), lot]));
    this.#values = new Map(values.map((pool) => [poolOf(pool), money(pool.value)]));
    this.#transfers = new Set(transfers);
  }

  get costs(): Costs {
    return this.#costs;
  }

  /** The first to expire come first. */
  lots(matching: (lot: Holding) => boolean): Holding[] {
    return [...this.#lots.values()]
      .filter((lot) => lot.quantity > 0 && matching(lot))
      .sort((a, b) => a.expiresOn.localeCompare(b.expiresOn));
  }

  on({ warehouse, condition }: Shelf, goodOn: CalendarDate = ''): Holding[] {
    return this.lots(
      (lot) => !lot.shipment && lot.warehouse === warehouse && lot.condition === condition && lot.expiresOn >= goodOn,
    );
  }

  /** What no routing document has claimed. For an issue, which gives `goodOn`, it must not have expired either. */
  available(shelf: Shelf, goodOn?: CalendarDate): number {
    const claims = this.claims.filter((one) => one.warehouse === shelf.warehouse && one.condition === shelf.condition);
    const free = quantityOf(this.on(shelf)) - quantityOf(claims);
    const fresh = quantityOf(this.on(shelf, goodOn)) - quantityOf(claims.filter(({ isIssue }) => isIssue));
    return Math.max(0, Math.min(free, fresh));
  }

  #pool(lot: Lot): { quantity: number; value: Money } {
    const quantity = quantityOf(this.lots((other) => poolOf(other) === poolOf(lot)));
    return { quantity, value: this.#values.get(poolOf(lot)) ?? ZERO };
  }

  /** What units would come in at without moving the average, or null if there has never been one. */
  worth(quantity: number, condition: string, percent: Amount): Money | null {
    const cost = condition === GOOD ? this.#costs.average : this.#costs.base;
    return cost === null ? null : money(cost).times(percent).times(quantity).dividedBy(100).toDecimalPlaces(2);
  }

  put(lot: Lot, quantity: number, value: Money): Movement {
    const held = (this.#lots.get(lotKeyOf(lot))?.quantity ?? 0) + quantity;
    const worth = (this.#values.get(poolOf(lot)) ?? ZERO).plus(value);
    assert(held >= 0 && !worth.lessThan(0), 'Stock is checked before it is taken.');
    this.#lots.set(lotKeyOf(lot), { ...lotOf(lot), quantity: held });
    this.#values.set(poolOf(lot), worth);
    const { item, average } = this.#costs;
    return { ...lotOf(lot), item, quantity, value: toAmount(value), average: average ?? '0.000000' };
  }

  /** At its share of the value, or else at `wanted` if that leaves some value with whatever units are left. */
  take(lot: Lot, quantity: number, wanted?: Money): Movement {
    const pool = this.#pool(lot);
    const fits = wanted && quantity < pool.quantity && wanted.lessThan(pool.value);
    const value = fits ? wanted : pool.value.times(quantity).dividedBy(pool.quantity).toDecimalPlaces(2);
    return this.put(lot, -quantity, value.negated());
  }

  /** From each lot in turn, until there is enough. */
  takeFrom(lots: readonly Holding[], quantity: number): Movement[] {
    let left = quantity;
    return lots.flatMap((lot) => {
      const taken = Math.min(left, lot.quantity);
      left -= taken;
      return taken > 0 ? [this.take(lot, taken)] : [];
    });
  }

  /**
   * Works the average out again, after `changed` bought some or took a purchase back. What is on its way to another
   * warehouse counts, and is brought to the new average, so that its arrival will not move it.
   */
  averaged(changed: Movement): Movement[] {
    const shelf = { ...lotOf(changed), ...this.#pool(changed) };
    const moving = this.lots((lot) => lot.condition === GOOD && this.#transfers.has(lot.shipment ?? ''));
    const pools = [shelf, ...moving.map((lot) => ({ ...lot, ...this.#pool(lot) }))];
    const [quantity, value] = [quantityOf(pools), sum(pools.map((pool) => pool.value))];
    if (quantity === 0) return [changed];
    const average = value.dividedBy(quantity).toFixed(6);
    // With nothing else in stock it starts afresh, so a first price that was reversed does not stay on as the base.
    const isFirst = this.#costs.base === null || quantityOf(this.lots(() => true)) === changed.quantity;
    this.#costs = { ...this.#costs, average, base: isFirst ? average : this.#costs.base };
    const shares = apportion(
      value,
      pools.map((pool) => money(String(pool.quantity))),
    );
    const shifts = pools.flatMap((pool, index) => {
      const shift = (shares[index] ?? ZERO).minus(pool.value);
      return shift.isZero() ? [] : [this.put(pool, 0, shift)];
    });
    return [{ ...changed, average }, ...shifts];
  }

  /** Makes the average the base for a new year, and brings each lesser condition to its percentage of it. */
  revalue(baseYear: number, percentOf: (condition: string) => Amount): { quantity: number; movement: Movement }[] {
    this.#costs = { ...this.#costs, base: this.#costs.average, baseYear };
    const lesser = this.lots((lot) => lot.condition !== GOOD && (!lot.shipment || this.#transfers.has(lot.shipment)));
    return lesser.flatMap((lot) => {
      const { quantity, value } = this.#pool(lot);
      const change = (this.worth(quantity, lot.condition, percentOf(lot.condition)) ?? value).minus(value);
      return change.isZero() ? [] : [{ quantity, movement: this.put(lot, 0, change) }];
    });
  }
}
