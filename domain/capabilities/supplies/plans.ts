import { formatDate } from '../../engine/calendar.ts';
import { groupBy } from '../../engine/collections.ts';
import { formatAmount, money, negate, sum, toAmount, ZERO } from '../../engine/money.ts';
import { invalid, Refusal } from '../../engine/problem.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { type Entered, MAX_UNIT_COST } from './operations.ts';
import { lotOf, quantityOf, type Stock } from './stock.ts';
import { GOOD, type StockOwner, stockConditions } from './tables.ts';
import type { Plan } from './transaction.ts';
import { valueIn, type Worksheet } from './worksheet.ts';

// What each operation at a warehouse does to its stock.

export function planReceipt(sheet: Worksheet, { warehouse, origin, lines }: Entered<'receipt'>): Plan {
  const kind = origin ?? 'purchase';
  sheet.eachLine(lines, ({ item, quantity, unitCost, expiresOn, ...line }, stock) => {
    const condition = line.condition ?? GOOD;
    const lot = sheet.newLot(item, { warehouse, condition }, expiresOn);
    if (kind === 'purchase' && lot.expiresOn < sheet.lookups.today)
      return sheet.refuse('expired', 'expiresOn', `It expired on ${formatDate(lot.expiresOn)}.`, 'Send it back.');
    if (kind === 'receipt' || (kind === 'opening' && condition !== GOOD)) {
      if (unitCost !== null)
        return sheet.refuse('not_allowed', 'unitCost', 'This is valued from the average cost.', 'Clear the cost.');
      const movement = sheet.shelve(item, lot, quantity);
      return movement && { item, condition, quantity, amount: movement.value };
    }
    if (unitCost === null) return sheet.refuse('required', 'unitCost', 'Unit cost is required.', 'Fill it in.');
    if (money(unitCost).lessThanOrEqualTo(0) || money(unitCost).greaterThan(MAX_UNIT_COST)) {
      const message = `Unit cost must be from 0.01 to ${formatAmount(MAX_UNIT_COST)}.`;
      return sheet.refuse('invalid', 'unitCost', message, 'Correct it.');
    }
    if (condition !== GOOD) {
      const message = `A purchase comes in as condition ${GOOD}.`;
      return sheet.refuse('not_allowed', 'condition', message, 'Receive it so, and then change its condition.');
    }
    const amount = toAmount(money(unitCost).times(quantity));
    sheet.moved(...stock.averaged(stock.put(lot, quantity, money(amount))));
    const charge = { object: sheet.owner.purchaseObject, amount: negate(amount) };
    return { item, condition, quantity, amount, ...(kind === 'purchase' && { charge }) };
  });
  const account = kind === 'purchase' ? sheet.owner.account : null;
  return sheet.plan({ kind, warehouse, account, toEquity: kind === 'opening' });
}

type Issue = Pick<Entered<'issue'>, 'warehouse' | 'account' | 'unit' | 'person' | 'lines'> &
  Partial<Pick<Entered<'issue'>, 'delivery'>>;

export function planIssue(sheet: Worksheet, { warehouse, account, unit, person, delivery, lines }: Issue): Plan {
  const isShipped = delivery === 'carrier';
  sheet.eachLine(lines, ({ item, quantity, ...line }) => {
    const grade = sheet.lookups.get(stockConditions, line.condition ?? GOOD);
    if (!grade.issuable)
      return sheet.refuse('not_issuable', 'condition', `${labelOf(grade)} cannot be issued.`, 'Choose another.');
    const taken = sheet.pick(item, { warehouse, condition: grade.code }, quantity, sheet.lookups.today);
    if (!taken) return undefined;
    if (isShipped) sheet.carry(taken, { shipment: sheet.number });
    const charge = sheet.chargeFor(item, valueIn(taken).negated());
    return { item, condition: grade.code, quantity, amount: charge.amount, ...(!isShipped && { charge }) };
  });
  return sheet.plan({ kind: isShipped ? 'shipment' : 'issue', warehouse, account, unit, person });
}

export function planTransfer(sheet: Worksheet, { warehouse, toWarehouse, lines }: Entered<'transfer'>): Plan {
  if (warehouse === toWarehouse)
    throw invalid('not_allowed', 'toWarehouse', 'The stock is at that warehouse already.', 'Choose another.');
  sheet.eachLine(lines, ({ item, quantity, ...line }) => {
    const condition = line.condition ?? GOOD;
    const taken = sheet.pick(item, { warehouse, condition }, quantity, sheet.lookups.today);
    if (!taken) return undefined;
    sheet.carry(taken, { shipment: sheet.number });
    return { item, condition, quantity, amount: toAmount(valueIn(taken).negated()) };
  });
  return sheet.plan({ kind: 'transfer', warehouse, toWarehouse });
}

export function planExtension(sheet: Worksheet, { warehouse, lines }: Entered<'extension'>): Plan {
  sheet.eachLine(lines, ({ item, quantity, expiresOn, ...line }, stock) => {
    const shelf = { warehouse, condition: line.condition ?? GOOD };
    if (expiresOn <= sheet.lookups.today)
      return sheet.refuse('expired', 'expiresOn', 'The new date must be after today.', 'Correct it.');
    const sooner = stock.on(shelf).filter((lot) => lot.expiresOn < expiresOn);
    const taken = stock.takeFrom(sooner, quantity);
    const found = Math.abs(quantityOf(taken));
    sheet.carry(sheet.moved(...taken), { expiresOn });
    if (found === quantity) return { item, condition: shelf.condition, quantity, amount: '0.00' };
    const message = `Only ${found} of ${sheet.nameOf(item)} there expire before ${formatDate(expiresOn)}.`;
    return sheet.refuse('insufficient_stock', 'quantity', message, 'Lower the quantity, or correct the date.');
  });
  return sheet.plan({ kind: 'extension', warehouse });
}

/** A line's amount is what it gains, and negative for what it loses. */
export function planAdjustment(
  sheet: Worksheet,
  { warehouse, lines }: Pick<Entered<'adjustment'>, 'warehouse' | 'lines'>,
): Plan {
  sheet.eachLine(lines, ({ item, quantity, reason, toCondition, ...line }) => {
    const shelf = { warehouse, condition: line.condition ?? GOOD };
    if (reason === 'regrade' && (toCondition === null || toCondition === shelf.condition))
      return sheet.refuse('required', 'toCondition', 'A change of condition needs a new one.', 'Fill it in.');
    if (reason !== 'regrade' && toCondition !== null)
      return sheet.refuse('not_allowed', 'toCondition', 'Only a change of condition has a new one.', 'Clear it.');
    const taken = reason === 'gain' ? [] : sheet.pick(item, shelf, quantity);
    if (!taken) return undefined;
    const put =
      reason === 'gain'
        ? [sheet.shelve(item, sheet.newLot(item, shelf), quantity)]
        : taken.map(
            (out) => toCondition && sheet.shelve(item, { ...lotOf(out), condition: toCondition }, -out.quantity),
          );
    const amount = toAmount(valueIn([...taken, ...put.flatMap((one) => one || [])]));
    return { item, condition: shelf.condition, quantity, reason, toCondition, amount };
  });
  return sheet.plan({ kind: 'adjustment', warehouse });
}

export function planRevaluation(sheet: Worksheet, stocks: readonly Stock[]): Plan {
  for (const stock of stocks) {
    for (const { quantity, movement } of stock.revalue(sheet.lookups.fiscalYear, (code) => sheet.percentOf(code))) {
      sheet.moved(movement);
      sheet.add({ item: movement.item, condition: movement.condition, quantity, amount: movement.value });
    }
  }
  return sheet.plan({ kind: 'revaluation', warehouse: null, toEquity: true });
}

/** The most that a plan draws each shelf down by, which is what must be there before it. */
export function drawnBy({ movements }: Plan) {
  return [...groupBy(movements, ({ item, condition }) => `${item} ${condition}`).values()].flatMap((own) => {
    const [{ item, warehouse, condition }] = own;
    const quantity = Math.max(...own.map((_, index) => -quantityOf(own.slice(0, index + 1))));
    return quantity > 0 ? [{ item, warehouse, condition, quantity }] : [];
  });
}

/** Gains and losses do not cancel, or one could bring the other in under the limit. */
export const sizeOf = ({ lines }: Pick<Plan, 'lines'>) => sum(lines.map(({ amount }) => money(amount).abs()));

/** What comes or goes with nobody paying needs approval above its owner's limit. */
export function requireWithinLimit(plan: Plan, owner: StockOwner): void {
  const size = plan.kind === 'adjustment' || plan.kind === 'receipt' ? sizeOf(plan) : ZERO;
  if (size.lessThanOrEqualTo(owner.adjustmentLimit)) return;
  throw invalid(
    'over_adjustment_limit',
    null,
    `This comes to ${formatAmount(size)}, and ${owner.name} allows ${formatAmount(owner.adjustmentLimit)} without approval.`,
    'Prepare a stock adjustment document.',
  );
}

export const isOverLimit = (error: unknown): boolean =>
  error instanceof Refusal && error.problems.some(({ code }) => code === 'over_adjustment_limit');
