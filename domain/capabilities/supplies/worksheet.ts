import assert from 'node:assert';
import { addMonths, type CalendarDate } from '../../engine/calendar.ts';
import { type Money, money, sum, toAmount } from '../../engine/money.ts';
import { type Problem, problem, refuseErrors } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { lotOf, quantityOf, type Shelf, type Stock } from './stock.ts';
import { type StockOwner, SUPPLIES, stockConditions, stockItems, stockOwners, warehouses } from './tables.ts';
import { type Lot, type Movement, NEVER, type Plan, type TransactionLine } from './transaction.ts';

export const ownerAt = (lookups: Lookups, place: { warehouse: string; owner: string | null }): StockOwner =>
  lookups.get(stockOwners, place.owner ?? lookups.get(warehouses, place.warehouse).owner);

export const valueIn = (movements: readonly Movement[]): Money => sum(movements.map(({ value }) => value));

const figure = (quantity: number): string => quantity.toLocaleString('en-US');

/** Where one transaction is worked out, line by line, with every problem kept until the end. */
export class Worksheet {
  readonly lookups: Lookups;
  readonly owner: StockOwner;
  /** Of the transaction. */
  readonly number: string;
  readonly #stocks: ReadonlyMap<string, Stock>;
  readonly #lines: TransactionLine[] = [];
  readonly #movements: Movement[] = [];
  readonly #problems: Problem[] = [];
  #prefix: string | null = null;

  constructor(lookups: Lookups, owner: StockOwner, stocks: readonly Stock[], number: string) {
    this.lookups = lookups;
    this.owner = owner;
    this.number = number;
    this.#stocks = new Map(stocks.map((stock) => [stock.costs.item, stock]));
  }

  stockOf(item: string): Stock {
    const stock = this.#stocks.get(item);
    assert(stock, `The stock of ${item} was not loaded.`);
    return stock;
  }

  nameOf(item: string): string {
    return labelOf(this.lookups.get(stockItems, item));
  }

  percentOf(condition: string) {
    return this.lookups.get(stockConditions, condition).percent;
  }

  /** Against a field of the line in hand. Returns nothing, so that the line can end with it. */
  refuse(code: string, field: string, message: string, remedy: string): undefined {
    this.#problems.push(problem(code, this.#prefix === null ? null : this.#prefix + field, message, remedy));
  }

  /** `work` returns what a line came to, or nothing if it was refused. */
  eachLine<Line extends { item: string }>(
    lines: readonly Line[],
    work: (line: Line, stock: Stock) => TransactionLine | undefined,
  ): void {
    for (const [index, line] of lines.entries()) {
      this.#prefix = `lines.${index}.`;
      const type = this.lookups.get(stockItems, line.item).assetType?.toUpperCase() ?? SUPPLIES;
      const message = `${this.nameOf(line.item)} is of asset type ${type}, which is not kept as stock.`;
      this.add(
        type === SUPPLIES
          ? work(line, this.stockOf(line.item))
          : this.refuse('not_supplies', 'item', message, 'Put it in the asset register.'),
      );
    }
    this.#prefix = null;
  }

  add(line: TransactionLine | undefined): void {
    if (line) this.#lines.push(line);
  }

  moved(...movements: Movement[]): Movement[] {
    this.#movements.push(...movements);
    return movements;
  }

  /** Whether a shelf can spare that many. With `goodOn`, what has expired does not count. */
  canSpare(item: string, shelf: Shelf, quantity: number, goodOn?: CalendarDate): boolean {
    const stock = this.stockOf(item);
    const available = stock.available(shelf, goodOn);
    if (quantity <= available) return true;
    const held = quantityOf(stock.on(shelf));
    const expired = held - quantityOf(stock.on(shelf, goodOn));
    const claimed = held - stock.available(shelf);
    const reasons = [
      expired > 0 && `${figure(expired)} past their shelf life`,
      claimed > 0 && `${figure(claimed)} set aside for documents that are routing`,
    ].filter(Boolean);
    const { name } = this.lookups.get(warehouses, shelf.warehouse);
    const why = reasons.length > 0 ? ` Of ${figure(held)} on hand, it has ${reasons.join(' and ')}.` : '';
    const message = `${name} can spare ${figure(available)} of ${this.nameOf(item)} in condition ${shelf.condition}, not ${figure(quantity)}.${why}`;
    this.refuse('insufficient_stock', 'quantity', message, 'Lower the quantity, or receive more first.');
    return false;
  }

  /** Takes from a shelf, the first to expire first. */
  pick(item: string, shelf: Shelf, quantity: number, goodOn?: CalendarDate): Movement[] | undefined {
    if (!this.canSpare(item, shelf, quantity, goodOn)) return undefined;
    const stock = this.stockOf(item);
    return this.moved(...stock.takeFrom(stock.on(shelf, goodOn), quantity));
  }

  /** Puts what was taken somewhere else, at the value that it had. */
  carry(taken: readonly Movement[], to: Partial<Lot>): void {
    for (const out of taken)
      this.moved(this.stockOf(out.item).put({ ...lotOf(out), ...to }, -out.quantity, money(out.value).negated()));
  }

  /** Puts units on a shelf without moving the average. */
  shelve(item: string, lot: Lot, quantity: number, value?: Money): Movement | undefined {
    const stock = this.stockOf(item);
    const worth = value ?? stock.worth(quantity, lot.condition, this.percentOf(lot.condition));
    if (worth) return this.moved(stock.put(lot, quantity, worth))[0];
    const message = `${this.nameOf(item)} has no average cost yet, so it cannot be valued.`;
    return this.refuse('no_average_cost', 'item', message, 'Receive a purchase or opening stock of it first.');
  }

  newLot(item: string, shelf: Shelf, expiresOn: CalendarDate | null = null): Lot {
    const { shelfLifeMonths: months } = this.lookups.get(stockItems, item);
    return {
      ...shelf,
      shipment: null,
      expiresOn: expiresOn ?? (months ? addMonths(this.lookups.today, months) : NEVER),
    };
  }

  chargeFor(item: string, amount: Money) {
    return { object: this.lookups.get(stockItems, item).object ?? this.owner.issueObject, amount: toAmount(amount) };
  }

  /** Refuses with all the problems, if there were any. */
  plan(about: Pick<Plan, 'kind' | 'warehouse'> & Partial<Plan>): Plan {
    refuseErrors(this.#problems);
    const usual = { toWarehouse: null, account: null, unit: null, person: null, follows: null, toEquity: false };
    return { ...usual, ...about, owner: this.owner.code, lines: this.#lines, movements: this.#movements };
  }
}
