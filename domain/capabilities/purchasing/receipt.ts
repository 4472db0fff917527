import { formatDate, laterOf } from '../../engine/calendar.ts';
import { MAX_LINES } from '../../engine/documents/document-type.ts';
import { extended } from '../../engine/documents/line-amounts.ts';
import { amount, date, integer, isRecord, optional, readValues, text } from '../../engine/fields.ts';
import { objects } from '../../engine/ledger/tables.ts';
import { type Amount, formatAmount, Money, money, sum, toAmount } from '../../engine/money.ts';
import { invalid, type Problem, problem, refuseErrors } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { linesAfter, ORDER_KINDS, type Order } from './order.ts';
import { requireOpen } from './order-work.ts';

export const RECEIPT_FIELDS = {
  date: optional(date('Received on', { hint: 'If blank, today.' })),
  note: optional(text('Note', 500, { hint: 'Such as the number of the packing slip.' })),
};

export const RECEIPT_LINE_FIELDS = {
  line: integer('Order line', 1, 9999),
  quantity: amount('Quantity received', { hint: 'Negative for a return, or to put a slip right.' }),
};

export function readReceipt(lookups: Lookups, { lines: given, ...rest }: Record<string, unknown>) {
  const header = readValues(RECEIPT_FIELDS, rest);
  const lines = (Array.isArray(given) ? given : [])
    .slice(0, MAX_LINES)
    .map((line, index) => readValues(RECEIPT_LINE_FIELDS, isRecord(line) ? line : {}, `lines.${index}.`));
  refuseErrors([...header.problems, ...lines.flatMap(({ problems }) => problems)]);
  const { date: on, note } = header.values;
  if (on !== null && on > lookups.today)
    throw invalid('future_date', 'date', 'The date is in the future.', 'Correct it.');
  if (lines.every(({ values }) => values.quantity === '0.00'))
    throw invalid('required', 'lines', 'Nothing is received.', 'Enter a quantity.');
  return { date: on ?? lookups.today, note, lines: lines.map(({ values }) => values) };
}

export function received(order: Order, receipt: ReturnType<typeof readReceipt>): Order {
  if (order.kind !== 'order')
    throw invalid(
      'not_an_order',
      null,
      `A ${ORDER_KINDS[order.kind].toLowerCase()} is not received.`,
      'Only a purchase order is.',
    );
  requireOpen(order, 'lines');
  if (receipt.date < order.orderedOn)
    throw invalid('invalid', 'date', `It was ordered only on ${formatDate(order.orderedOn)}.`, 'Correct the date.');
  const lines = new Map(order.lines.map((line) => [line.line, line]));
  const claimed = linesAfter(
    order.lines,
    order.claims.flatMap(({ effects }) => effects),
  );
  receipt.lines.forEach(({ line: number, quantity }, index) => {
    const [line, claim] = [lines.get(number), claimed.find((one) => one.line === number)];
    const refuse = (code: string, message: string, remedy: string) =>
      invalid(code, `lines.${index}.quantity`, message, remedy);
    if (!line || !claim) throw refuse('unknown_code', `${order.number} has no line ${number}.`, 'Correct it.');
    const total = money(line.received).plus(quantity);
    if (total.greaterThan(Money.min(line.quantity, claim.quantity)))
      throw refuse(
        'over_received',
        `That makes ${total} received on line ${number}, which is more than is ordered.`,
        'Correct it, or enter a change order.',
      );
    const isBelowBilled =
      total.lessThan(claim.billedQuantity) || extended({ ...line, quantity: toAmount(total) }).lessThan(claim.billed);
    if (money(quantity).isNegative() && isBelowBilled)
      throw refuse(
        'below_billed',
        `That leaves less received on line ${number} than is billed.`,
        'Reverse the voucher, or enter a credit memo.',
      );
    lines.set(number, { ...line, received: toAmount(total) });
  });
  const arrives = receipt.lines.some(({ quantity }) => money(quantity).greaterThan(0));
  return {
    ...order,
    lines: [...lines.values()],
    lastReceivedOn: arrives ? laterOf(order.lastReceivedOn ?? receipt.date, receipt.date) : order.lastReceivedOn,
  };
}

/** What has been received on capital and controlled object codes. */
export const propertyReceived = (lookups: Lookups, { lines }: Order): Money =>
  sum(
    lines
      .filter(({ object }) => ['capital', 'controlled'].includes(lookups.get(objects, object).property ?? ''))
      .map((line) => extended({ ...line, quantity: line.received })),
  );

/** Property is received only once preliminary assets account for it. */
export function propertyProblems(lookups: Lookups, before: Order, after: Order, described: Amount): Problem[] {
  const needed = propertyReceived(lookups, after);
  if (needed.lessThanOrEqualTo(Money.max(described, propertyReceived(lookups, before)))) return [];
  const message = `That makes ${formatAmount(needed)} of property received, but the preliminary assets for ${after.number} come to ${formatAmount(described)}.`;
  return [
    problem('assets_required', null, message, 'Add them first, each with this order’s number and its expected cost.'),
  ];
}
