import { Money, money, negate, toAmount, totalAmount, ZERO } from '../../engine/money.ts';
import { conflict, invalid } from '../../engine/problem.ts';
import { listed } from '../../engine/words.ts';
import type { Entered } from './operations.ts';
import { lotOf, quantityOf, type Stock } from './stock.ts';
import { GOOD } from './tables.ts';
import {
  type Followed,
  isInTransit,
  isReturnable,
  type Movement,
  outstandingOf,
  type Plan,
  TRANSACTION_KINDS,
} from './transaction.ts';
import { valueIn, type Worksheet } from './worksheet.ts';

// What each operation that cites an earlier transaction does to stock.

/** A difference this small between a credit and the value of what came back is no gain or loss. */
const ROUNDING = '0.01';

function requireStanding({ number, followers }: Followed): void {
  const reversal = followers.find(({ kind }) => kind === 'reversal');
  if (reversal) throw conflict('already_reversed', `${number} was reversed by ${reversal.number}.`, 'Enter it again.');
}

const wrongKind = ({ number, kind }: Followed, wanted: string) =>
  invalid('wrong_transaction', 'follows', `${number} (${TRANSACTION_KINDS[kind]}) is not ${wanted}.`, 'Correct it.');

/** While the average has not moved, stock goes back at just the value that it had, and no odd cent is left over. */
const isAtSameCost = (stock: Stock, { average }: Movement): boolean => money(average).equals(stock.costs.average ?? 0);

export function planArrival(sheet: Worksheet, { lines }: Entered<'arrival'>, sent: Followed): Plan {
  if (!isInTransit(sent)) throw wrongKind(sent, 'a transfer or a shipment');
  requireStanding(sent);
  const { number, toWarehouse, account, unit, person } = sent;
  sheet.eachLine(lines, ({ item, quantity }, stock) => {
    const lots = stock.lots(({ shipment }) => shipment === number);
    if (!lots[0] || quantity > quantityOf(lots)) {
      const message = `${number} has ${quantityOf(lots)} of ${sheet.nameOf(item)} in transit, not ${quantity}.`;
      return sheet.refuse('more_than_sent', 'quantity', message, 'Lower the quantity.');
    }
    const taken = sheet.moved(...stock.takeFrom(lots, quantity));
    if (toWarehouse) sheet.carry(taken, { warehouse: toWarehouse, shipment: null });
    const charge = sheet.chargeFor(item, valueIn(taken).negated());
    return { item, condition: lots[0].condition, quantity, amount: charge.amount, ...(account && { charge }) };
  });
  const warehouse = toWarehouse ?? sent.warehouse;
  return sheet.plan({ kind: 'arrival', warehouse, account, unit, person, follows: number });
}

export function planReturn(sheet: Worksheet, { lines }: Entered<'return'>, issue: Followed): Plan {
  if (!isReturnable(issue)) throw wrongKind(issue, 'an issue');
  requireStanding(issue);
  const outstanding = outstandingOf(issue);
  sheet.eachLine(lines, ({ item, quantity, ...line }, stock) => {
    const issued = issue.lines.filter((one) => one.item === item);
    // Nobody knows which units these are, so they are taken to be those that expire first.
    const out = issue.movements.find((one) => one.item === item);
    const left = outstanding.get(item) ?? 0;
    if (!out || !issued[0]?.charge || quantity > left) {
      const message = `${left} of ${sheet.nameOf(item)} can still come back from ${issue.number}, not ${quantity}.`;
      return sheet.refuse('more_than_sent', 'quantity', message, 'Lower the quantity.');
    }
    outstanding.set(item, left - quantity);
    const condition = line.condition ?? out.condition;
    const [was, is] = [money(sheet.percentOf(out.condition)), money(sheet.percentOf(condition))];
    if (is.greaterThan(was)) {
      const message = `It was issued in condition ${out.condition}, and cannot come back better.`;
      return sheet.refuse('not_allowed', 'condition', message, 'Take it back as it was, then change its condition.');
    }
    // By running totals, so that returns in parts add up to what was paid.
    const paid = totalAmount(issued);
    const paidFor = (units: number) => paid.times(units).dividedBy(quantityOf(issued)).toDecimalPlaces(2);
    const kept = was.isZero() ? ZERO : Money.min(1, is.dividedBy(was));
    const credit = paidFor(left)
      .minus(paidFor(left - quantity))
      .times(kept)
      .toDecimalPlaces(2);
    const worth = stock.worth(quantity, condition, sheet.percentOf(condition)) ?? credit;
    const value = worth.minus(credit).abs().lessThanOrEqualTo(ROUNDING) ? credit : worth;
    sheet.shelve(item, { ...lotOf(out), shipment: null, condition }, quantity, value);
    const charge = { object: issued[0].charge.object, amount: toAmount(credit.negated()) };
    return { item, condition, quantity, amount: toAmount(credit), charge };
  });
  const { warehouse, account, unit, person, number } = issue;
  return sheet.plan({ kind: 'return', warehouse, account, unit, person, follows: number });
}

/** Why a transaction cannot be reversed, if it cannot. */
export function obstacleToReversing({ kind, number, documentId, followers }: Followed) {
  const refuse = (cause: string, remedy: string) => conflict('not_reversible_stock', `${number} ${cause}.`, remedy);
  if (kind === 'reversal') return refuse('is itself a reversal', 'Enter the transaction again.');
  if (kind === 'revaluation') return refuse('is a year-end revaluation', 'The next one will put it right.');
  if (documentId)
    return refuse('was approved as a document', kind === 'issue' ? 'Take a return.' : 'Prepare another adjustment.');
  if (followers.length === 0) return undefined;
  return refuse(`was followed by ${listed(followers.map((one) => one.number))}`, 'Reverse what followed it first.');
}

/** Takes out of its own lot what a movement put there. */
function takeBack(sheet: Worksheet, put: Movement, wanted?: Money): Movement | undefined {
  const stock = sheet.stockOf(put.item);
  if (put.shipment) return stock.take(put, put.quantity);
  if (!sheet.canSpare(put.item, put, put.quantity)) return undefined;
  if (stock.on(put).some((lot) => lot.expiresOn === put.expiresOn && lot.quantity >= put.quantity))
    return stock.take(put, put.quantity, wanted);
  const message = `Some of that lot of ${sheet.nameOf(put.item)} has gone since.`;
  return sheet.refuse('insufficient_stock', 'quantity', message, 'Reverse what took it first, or adjust the stock.');
}

export function planReversal(sheet: Worksheet, earlier: Followed): Plan {
  requireStanding(earlier);
  const obstacle = obstacleToReversing(earlier);
  if (obstacle) throw obstacle;
  const { kind, warehouse, toWarehouse, account, unit, person, toEquity, number } = earlier;
  // These only move stock, with a movement in for each one out, so it goes back with the value that it has now.
  const onlyMoves = kind === 'transfer' || kind === 'extension' || (kind === 'arrival' && !account);
  const movements = earlier.movements.filter(({ quantity }) => quantity !== 0);
  const [outs, ins] = [movements.filter((one) => one.quantity < 0), movements.filter((one) => one.quantity > 0)];

  for (const movement of onlyMoves ? [] : movements.toReversed()) {
    const stock = sheet.stockOf(movement.item);
    const wasBought = kind === 'purchase' || (kind === 'opening' && movement.condition === GOOD);
    const asItWas = wasBought || movement.shipment || isAtSameCost(stock, movement);
    const value = asItWas ? money(movement.value).abs() : undefined;
    if (movement.quantity < 0) sheet.shelve(movement.item, movement, -movement.quantity, value);
    const taken = movement.quantity > 0 && takeBack(sheet, movement, value);
    if (taken) sheet.moved(...(wasBought ? stock.averaged(taken) : [taken]));
  }
  for (const [index, movement] of onlyMoves ? [...ins.entries()].reverse() : []) {
    const taken = takeBack(sheet, movement);
    if (taken) sheet.carry(sheet.moved(taken), lotOf(outs[index] ?? movement));
  }
  for (const { charge, ...line } of earlier.lines)
    sheet.add({ ...line, ...(charge && { charge: { ...charge, amount: negate(charge.amount) } }) });
  return sheet.plan({ kind: 'reversal', warehouse, toWarehouse, account, unit, person, toEquity, follows: number });
}
