import { extended } from '../../engine/documents/line-amounts.ts';
import { codingOf } from '../../engine/ledger/coding.ts';
import { formatAmount, Money, money, negate, sum, toAmount, totalAmount, ZERO } from '../../engine/money.ts';
import { invalid, type Problem, problem, refuseErrors } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { mainVendorOf, vendors } from '../payees/vendors.ts';
import { type LineEffect, linesAfter, ORDER_KINDS, type Order, type OrderLine } from '../purchasing/order.ts';
import { citing, type OrderWork, releaseOfAll, requireOpen, requireTurn } from '../purchasing/order-work.ts';
import { settingsOf } from './settings.ts';
import type { VoucherBody } from './voucher.ts';

type Billed = VoucherBody['lines'][number];

function toleranceOn(lookups: Lookups, account: string, base: Money): Money {
  const { tolerancePercent, toleranceAmount } = settingsOf(lookups, codingOf(lookups, account).member);
  return Money.min(base.times(tolerancePercent).dividedBy(100).toDecimalPlaces(2), toleranceAmount);
}

/** A line that names no order line, and is coded like none, is an extra such as freight. */
function orderLineOf(order: Order, billed: Billed, field: string): number | null {
  const [only, another] = order.lines.filter(({ line, account, object }) =>
    billed.orderLine === null ? account === billed.account && object === billed.object : line === billed.orderLine,
  );
  if (another)
    throw invalid('required', field, `${order.number} has several lines that are coded so.`, 'Say which this pays.');
  if (!only && billed.orderLine !== null)
    throw invalid('unknown_code', field, `${order.number} has no line ${billed.orderLine}.`, 'Correct it.');
  return only?.line ?? null;
}

/** An order is paid for what has been received, and a contract up to its amount. */
const payableQuantity = ({ kind }: Order, line: OrderLine) => (kind === 'contract' ? line.quantity : line.received);

function mismatches(lookups: Lookups, order: Order, line: OrderLine, billed: Billed, prefix: string): Problem[] {
  const what = `line ${line.line} of ${order.number}`;
  const quantity = payableQuantity(order, line);
  const passes = (base: Money, claimed: Money) =>
    claimed.greaterThan(base.plus(toleranceOn(lookups, line.account, base)));
  if (money(quantity).isZero())
    return [
      problem('not_received', `${prefix}amount`, `Nothing has been received on ${what}.`, 'Record the receipt first.'),
    ];
  if (billed.quantity !== null && money(line.billedQuantity).plus(billed.quantity).greaterThan(quantity)) {
    const message = `Only ${money(quantity).minus(line.billedQuantity)} on ${what} can still be billed.`;
    return [problem('not_received', `${prefix}quantity`, message, 'Record the receipt, or correct the quantity.')];
  }
  const priced = billed.quantity === null ? null : extended({ ...line, quantity: billed.quantity });
  if (priced && passes(priced, money(billed.amount))) {
    const message = `That is beyond the tolerance: at the price on ${what}, it comes to ${formatAmount(priced)}.`;
    return [
      problem('beyond_tolerance', `${prefix}amount`, message, 'Have the invoice corrected, or enter a change order.'),
    ];
  }
  const worth = extended({ ...line, quantity });
  if (!passes(worth, money(line.billed).plus(billed.amount))) return [];
  const message = `That is beyond the tolerance: ${formatAmount(worth)} can be paid on ${what}, and ${formatAmount(line.billed)} of it is already billed.`;
  return [problem('beyond_tolerance', `${prefix}amount`, message, 'Record the receipt, or enter a change order.')];
}

function effectOf(line: OrderLine, billed: Billed): LineEffect {
  const covered = billed.quantity === null ? money(billed.amount) : extended({ ...line, quantity: billed.quantity });
  const isLast = billed.quantity !== null && money(line.billedQuantity).plus(billed.quantity).equals(line.quantity);
  return {
    line: line.line,
    account: line.account,
    object: line.object,
    open: toAmount((isLast ? money(line.open) : Money.min(covered, line.open)).negated()),
    billedQuantity: billed.quantity ?? '0.00',
    billed: billed.amount,
  };
}

function exhibitOf(
  order: Order,
  before: readonly OrderLine[],
  effects: readonly LineEffect[],
  isFinal: boolean,
): OrderWork['exhibit'] {
  const rows = before.flatMap((line) => {
    const own = effects.filter((effect) => effect.line === line.line);
    const liquidated = sum(own.map(({ open }) => open)).negated();
    const figures = {
      Ordered: extended(line),
      ...(order.kind === 'order' && { Received: extended({ ...line, quantity: line.received }) }),
      'Billed before': money(line.billed),
      'Billed now': sum(own.map(({ billed }) => billed)),
      'Still encumbered': money(line.open).minus(liquidated),
    };
    const shown = Object.entries(figures).map(([label, amount]) => ({ label, amount: toAmount(amount) }));
    return own.length > 0 ? [{ label: line.description, note: `Line ${line.line}`, figures: shown }] : [];
  });
  return {
    title: `Matched to ${ORDER_KINDS[order.kind].toLowerCase()} ${order.number}${isFinal ? ', finally' : ''}`,
    rows,
  };
}

/** Matches a voucher to its order as that will be once the other vouchers that are routing have posted. */
export function matched(lookups: Lookups, order: Order, body: VoucherBody): { work: OrderWork; lines: Billed[] } {
  if (order.kind === 'requisition')
    throw invalid('not_an_order', 'order', `${order.number} is only a requisition.`, 'Cite its purchase order.');
  requireOpen(order, 'order');
  requireTurn(order, body.isFinal);
  const [billing, ordered] = [body.vendor, order.vendor ?? ''].map((code) =>
    mainVendorOf(lookups, lookups.get(vendors, code)),
  );
  if (billing !== ordered)
    throw invalid(
      'other_vendor',
      'vendor',
      `${order.number} is with ${ordered?.name}.`,
      'Correct the vendor or the order.',
    );

  const lines = body.lines.map((billed, index) => ({
    ...billed,
    orderLine: orderLineOf(order, billed, `lines.${index}.orderLine`),
  }));
  const before = linesAfter(
    order.lines,
    order.claims.flatMap((claim) => claim.effects),
  );
  const effects: LineEffect[] = [];
  const problems: Problem[] = [];
  for (const [index, billed] of lines.entries()) {
    const line = linesAfter(before, effects).find((one) => one.line === billed.orderLine);
    if (!line) continue;
    problems.push(...mismatches(lookups, order, line, billed, `lines.${index}.`));
    effects.push(
      billed.amount.startsWith('-')
        ? { ...effectOf(line, billed), open: '0.00', billedQuantity: '0.00' }
        : effectOf(line, billed),
    );
  }
  const [first] = effects;
  if (!first)
    throw invalid(
      'not_matched',
      'lines',
      `No line is coded like a line of ${order.number}.`,
      'Say which order line each pays.',
    );
  const extras = totalAmount(lines.filter(({ orderLine }) => orderLine === null));
  const allowed = toleranceOn(lookups, first.account, Money.max(ZERO, sum(effects.map(({ billed }) => billed))));
  if (extras.greaterThan(allowed)) {
    const message = `${formatAmount(extras)} is on no line of ${order.number}, and the tolerance is ${formatAmount(allowed)}.`;
    problems.push(problem('beyond_tolerance', 'lines', message, 'Add it to the order with a change order.'));
  }
  refuseErrors(problems);
  if (body.isFinal) effects.push(...releaseOfAll({ lines: linesAfter(before, effects) }));
  return {
    lines,
    work: {
      order: citing(order),
      relation: 'pays',
      alone: body.isFinal,
      effects,
      exhibit: exhibitOf(order, before, effects, body.isFinal),
    },
  };
}

/** Puts back what a voucher took from its order, but never more than the line now has unbilled. */
export function restored(order: Order, paid: OrderWork): OrderWork {
  requireTurn(order, true);
  let lines = order.lines;
  const effects = paid.effects.map((effect) => {
    const undone = {
      ...effect,
      open: '0.00',
      billed: negate(effect.billed),
      billedQuantity: negate(effect.billedQuantity),
    };
    const line = linesAfter(lines, [undone]).find((one) => one.line === effect.line) as OrderLine;
    const room = Money.max(ZERO, extended(line).minus(line.open));
    const back = { ...undone, open: toAmount(Money.min(room, negate(effect.open))) };
    lines = linesAfter(lines, [back]);
    return back;
  });
  const figures = [{ label: 'Encumbered again', amount: toAmount(sum(effects.map(({ open }) => open))) }];
  const exhibit = {
    title: `Restored to ${order.number}`,
    rows: [{ label: order.description, note: ORDER_KINDS[order.kind], figures }],
  };
  return { order: citing(order), relation: 'restores', alone: true, effects, exhibit };
}
