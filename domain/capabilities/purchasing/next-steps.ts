import type { Body } from '../../engine/documents/document-type.ts';
import { extended } from '../../engine/documents/line-amounts.ts';
import { Money, money, sum, toAmount, ZERO } from '../../engine/money.ts';
import { linesAfter, type Order, type OrderLine } from './order.ts';

// The documents that would follow an order, filled in from it. They are only proposals, which the usual rules judge.

export const totalsOf = ({ lines }: Pick<Order, 'lines'>) => {
  const total = (part: (line: OrderLine) => Money | string) => toAmount(sum(lines.map(part)));
  return {
    total: total(extended),
    received: total((line) => extended({ ...line, quantity: line.received })),
    billed: total(({ billed }) => billed),
    open: total(({ open }) => open),
  };
};

export const stillToCome = ({ quantity, received }: OrderLine): Money => money(quantity).minus(received);

/** How many of a line's units an amount buys, if that is a whole number. */
function unitsIn(amount: Money, { price }: OrderLine): string | null {
  return money(price).isZero() || !amount.modulo(price).isZero() ? null : amount.dividedBy(price).toFixed();
}

const openLines = (lines: readonly OrderLine[]) => lines.filter(({ open }) => open !== '0.00');

/** An order for what a requisition still has set aside. `requested` is the requisition's own body. */
export function orderFrom(requisition: Order, { neededBy, deliverTo }: Body): Body {
  const { number, description, vendor, buyer, reference } = requisition;
  const lines = openLines(requisition.lines).map((line) => {
    const { description: item, account, object, unit, price, open } = line;
    const quantity = extended(line).equals(open) ? money(line.quantity).toFixed() : unitsIn(money(open), line);
    return { description: item, account, object, ...(quantity ? { quantity, unit, price } : { price: open }) };
  });
  return { requisition: number, description, vendor, buyer, reference, neededBy, deliverTo, lines };
}

/** What is encumbered, less what has yet to arrive. */
const unbilledOn = (line: OrderLine): Money =>
  Money.max(ZERO, money(line.open).minus(extended({ ...line, quantity: toAmount(stillToCome(line)) })));

/** A voucher for what is received and on no other voucher. A contract is billed in parts, so its amounts are left blank. */
export function voucherFor(order: Order): Body {
  const claimed = linesAfter(
    order.lines,
    order.claims.flatMap(({ effects }) => effects),
  );
  const lines = openLines(claimed).flatMap((line): Body['lines'] => {
    const coding = { account: line.account, object: line.object, description: line.description, orderLine: line.line };
    if (order.kind === 'contract') return [coding];
    const amount = unbilledOn(line);
    const quantity = money(line.received).minus(line.billedQuantity).toFixed();
    const isCounted = extended({ ...line, quantity }).equals(amount);
    return amount.isZero() ? [] : [{ ...coding, amount: toAmount(amount), ...(isCounted && { quantity }) }];
  });
  return { vendor: order.vendor, description: order.description, order: order.number, lines };
}

function closingOf({ kind }: Order, line: OrderLine): Body['lines'] {
  const least = Money.max(line.received, line.billedQuantity);
  if (kind === 'order') return least.equals(line.quantity) ? [] : [{ line: line.line, quantity: least.toFixed() }];
  const used = extended(line).minus(line.open);
  const units = unitsIn(used, line);
  if (units && least.lessThanOrEqualTo(units)) return [{ line: line.line, quantity: units }];
  const quantity = Money.max(1, least);
  const price = toAmount(used.dividedBy(quantity).toDecimalPlaces(2, Money.ROUND_UP));
  return [{ line: line.line, quantity: quantity.toFixed(), price }];
}

/** A change order that lowers each line to what has been received or used, and so releases the rest. */
export const closingChangeOf = (order: Order): Body => ({
  order: order.number,
  description: `Close the rest of ${order.number}`,
  lines: openLines(order.lines).flatMap((line) => closingOf(order, line)),
});
