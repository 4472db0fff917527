import { expenseProblems } from '../../engine/documents/charge-line.ts';
import { type Body, defineDocumentType } from '../../engine/documents/document-type.ts';
import { extended } from '../../engine/documents/line-amounts.ts';
import { amount, integer, optional, text } from '../../engine/fields.ts';
import { formatAmount, Money, money, sum, toAmount, totalAmount, ZERO } from '../../engine/money.ts';
import { invalid, problem, refuseErrors } from '../../engine/problem.ts';
import { usersPaidAs, vendors } from '../payees/vendors.ts';
import { PURCHASING_FAMILY } from './groups.ts';
import { type LineEffect, NOTHING_BILLED, type Order, type OrderLine, orderField } from './order.ts';
import { ITEM_FIELDS } from './order-documents.ts';
import {
  citing,
  encumbranceEntries,
  exhibitsOf,
  type OrderWork,
  orderWorkOf,
  referencesOfOrderWork,
  requireTurn,
} from './order-work.ts';

const header = { order: orderField('Order, contract or requisition'), description: text('Reason', 500) };

const line = {
  line: optional(integer('Order line', 1, 9999, { hint: 'Leave blank to add one.' })),
  description: optional(ITEM_FIELDS.description),
  quantity: optional(amount('New quantity', { hint: 'Zero cancels the line.', untotalled: true })),
  price: optional(amount('New unit price')),
  account: optional({ ...ITEM_FIELDS.account, hint: 'Of a new line.', rare: true }),
  object: optional({ ...ITEM_FIELDS.object, hint: 'Of a new line.', rare: true }),
  unit: ITEM_FIELDS.unit,
};

export type ChangeOrderBody = Body<typeof header, typeof line>;

type Given = ChangeOrderBody['lines'][number];

function addedLine(given: Given, number: number, prefix: string): OrderLine {
  const { description, account, object, price, unit } = given;
  refuseErrors(
    Object.entries({ description, account, object, price })
      .filter(([, value]) => value === null)
      .map(([name]) =>
        problem(
          'required',
          prefix + name,
          `A new line needs its ${name === 'object' ? 'object code' : name}.`,
          'Fill it in.',
        ),
      ),
  );
  const blank = { ...NOTHING_BILLED, received: '0.00', open: '0.00', quantity: '0.00', price: '0.00' };
  return { ...blank, line: number, unit, description: description ?? '', account: account ?? '', object: object ?? '' };
}

function existingLine(order: Order, given: Given, prefix: string): OrderLine {
  const was = order.lines.find((one) => one.line === given.line);
  if (!was) throw invalid('unknown_code', `${prefix}line`, `${order.number} has no line ${given.line}.`, 'Correct it.');
  if ((given.account ?? was.account) !== was.account || (given.object ?? was.object) !== was.object)
    throw invalid(
      'invalid',
      `${prefix}account`,
      'A line keeps its account and object code.',
      'Lower it, and add a new line.',
    );
  return was;
}

function changeOf(was: OrderLine, given: Given, prefix: string): LineEffect {
  const terms = {
    description: given.description ?? was.description,
    unit: given.unit ?? was.unit,
    quantity: given.quantity ?? (given.line === null ? '1.00' : was.quantity),
    price: given.price ?? was.price,
  };
  const least = Money.max(was.received, was.billedQuantity);
  if (
    money(terms.price).lessThan(0) ||
    least.greaterThan(terms.quantity) ||
    extended(terms).greaterThanOrEqualTo('1e13')
  )
    throw invalid(
      'below_received',
      `${prefix}quantity`,
      `The quantity is at least the ${least} received or billed, and the price at least zero.`,
      'Correct it.',
    );
  if (extended(terms).lessThan(Money.min(was.billed, extended(was).minus(was.open))))
    throw invalid(
      'below_billed',
      `${prefix}price`,
      `${formatAmount(was.billed)} is already billed on this line.`,
      'Keep it at that or more.',
    );
  const open = Money.max(ZERO, extended(terms).minus(extended(was)).plus(was.open));
  return {
    line: was.line,
    account: was.account,
    object: was.object,
    terms,
    open: toAmount(open.minus(was.open)),
    ...NOTHING_BILLED,
  };
}

export function changed(order: Order, body: ChangeOrderBody): OrderWork {
  requireTurn(order, true);
  let next = order.lines.length;
  const changes = body.lines.map((given, index) => {
    const prefix = `lines.${index}.`;
    if (given.line !== null && body.lines.findIndex((other) => other.line === given.line) < index)
      throw invalid('repeated_line', `${prefix}line`, `Line ${given.line} is changed twice.`, 'Remove one.');
    const was = given.line === null ? addedLine(given, ++next, prefix) : existingLine(order, given, prefix);
    return { was, effect: changeOf(was, given, prefix) };
  });
  const rows = changes.map(({ was, effect: { terms = was, open } }) => ({
    label: terms.description,
    note: `Line ${was.line}: ${money(terms.quantity)} at ${formatAmount(terms.price)}`,
    figures: [
      { label: 'Was', amount: toAmount(extended(was)) },
      { label: 'Becomes', amount: toAmount(extended(terms)) },
      { label: 'Change in encumbrance', amount: open },
    ],
  }));
  const untouched = order.lines
    .filter((one) => !extended(one).isZero() && changes.every(({ was }) => was.line !== one.line))
    .map((one) => ({ account: one.account, object: one.object, amount: toAmount(extended(one)) }));
  const becomes = sum(changes.map(({ was, effect: { terms = was } }) => extended(terms))).plus(totalAmount(untouched));
  const whole = {
    label: 'The whole order',
    note: 'It is routed by what it becomes',
    figures: [
      { label: 'Was', amount: toAmount(sum(order.lines.map(extended))) },
      { label: 'Becomes', amount: toAmount(becomes) },
      { label: 'Change in encumbrance', amount: toAmount(sum(changes.map(({ effect }) => money(effect.open)))) },
    ],
  };
  return {
    order: citing(order),
    relation: 'changes',
    alone: true,
    effects: changes.map(({ effect }) => effect),
    untouched,
    exhibit: { title: `Changes to ${order.number}`, rows: [...rows, whole] },
  };
}

export const changeOrder = defineDocumentType({
  name: 'change-order',
  title: 'Change order',
  description: 'Raise, lower, add or cancel lines of an order.',
  family: PURCHASING_FAMILY,
  prefix: 'CO',
  header,
  line,
  references: referencesOfOrderWork,
  rules: (body, lookups) => expenseProblems(lookups, orderWorkOf(body)?.effects ?? []),

  facts(body, lookups) {
    const { effects = [], untouched = [], order } = orderWorkOf(body) ?? {};
    const vendor = lookups.find(vendors, order?.vendor ?? null);
    const charges = effects.map(({ account, object, open }, index) => ({
      account,
      object,
      amount: open,
      memo: null,
      field: `lines.${index}.price`,
      reverses: !money(open).greaterThan(0),
    }));
    return {
      title: body.description,
      party: vendor?.name ?? null,
      total: toAmount(totalAmount(charges)),
      charges,
      // By the whole order as it will stand, so that a run of small increases cannot stay under an approval limit.
      routeBy: [
        ...effects.map(({ account, object, terms }) => ({
          account,
          object,
          amount: toAmount(terms ? extended(terms) : ZERO),
        })),
        ...untouched,
      ],
      payees: vendor ? usersPaidAs(lookups, vendor) : [],
      chargeDate: null,
      postOn: null,
      duplicate: null,
    };
  },

  postings: (body, lookups) => encumbranceEntries(lookups, body),

  exhibits: exhibitsOf,
});
