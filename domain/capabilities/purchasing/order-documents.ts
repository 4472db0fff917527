import { expenseProblems } from '../../engine/documents/charge-line.ts';
import { type Body, defineDocumentType, type Facts } from '../../engine/documents/document-type.ts';
import { extended } from '../../engine/documents/line-amounts.ts';
import { amount, boolean, choice, date, optional, reference, text, type Values } from '../../engine/fields.ts';
import { money, sum, toAmount, totalAmount } from '../../engine/money.ts';
import { invalid, type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { usersPaidAs, vendors } from '../payees/vendors.ts';
import { PURCHASING_FAMILY } from './groups.ts';
import { NOTHING_BILLED, type Order, type OrderLine, openOf, orderField, quantityField } from './order.ts';
import {
  chargesOf,
  citing,
  encumbranceEntries,
  encumbranceEntry,
  exhibitsOf,
  type OrderWork,
  referencesOfOrderWork,
  releaseOfAll,
  reliefOf,
  requireOpen,
  requireTurn,
} from './order-work.ts';

export const ITEM_FIELDS = {
  description: text('Item', 500),
  account: reference('Account', 'accounts'),
  object: reference('Object code', 'objects'),
  quantity: optional(quantityField('Quantity', 'If blank, 1.')),
  unit: optional(text('Unit', 20, { hint: 'Such as box or hour.', rare: true })),
  price: amount('Unit price'),
};

interface Ordering {
  readonly description: string;
  readonly vendor: string | null;
  readonly lines: readonly Values<typeof ITEM_FIELDS>[];
}

export const orderLinesOf = ({ lines }: Pick<Ordering, 'lines'>): OrderLine[] =>
  lines.map((item, index) => {
    const quantity = item.quantity ?? '1.00';
    return {
      ...item,
      ...NOTHING_BILLED,
      quantity,
      line: index + 1,
      received: '0.00',
      open: toAmount(extended({ ...item, quantity })),
    };
  });

const itemProblems = (body: Ordering, lookups: Lookups): Problem[] => [
  ...expenseProblems(lookups, body.lines),
  ...orderLinesOf(body).flatMap(({ open }, index) =>
    money(open).greaterThan(0) && money(open).lessThan('1e13')
      ? []
      : [
          problem(
            'invalid',
            `lines.${index}.price`,
            'A line must come to more than zero, and at most 13 digits.',
            'Correct it.',
          ),
        ],
  ),
];

function factsOf(body: Ordering, lookups: Lookups): Facts {
  const vendor = lookups.find(vendors, body.vendor);
  const charges = orderLinesOf(body).map(({ account, object, open }, index) => ({
    account,
    object,
    amount: open,
    memo: null,
    field: `lines.${index}.account`,
  }));
  return {
    title: body.description,
    party: vendor?.name ?? null,
    total: toAmount(totalAmount(charges)),
    charges,
    routeBy: charges,
    payees: vendor ? usersPaidAs(lookups, vendor) : [],
    chargeDate: null,
    postOn: null,
    duplicate: null,
  };
}

const SHARED = {
  buyer: optional(reference('Buyer', 'users')),
  reference: optional(text('Your reference', 60, { hint: 'Such as a quote or a work order.' })),
  neededBy: optional(date('Needed by')),
  deliverTo: optional(text('Deliver to', 300)),
};

export const requisition = defineDocumentType({
  name: 'requisition',
  title: 'Requisition',
  description: 'Ask to buy something, and set its money aside.',
  family: PURCHASING_FAMILY,
  prefix: 'RQ',
  header: {
    description: text('Description', 500),
    vendor: optional(reference('Suggested vendor', 'vendors')),
    ...SHARED,
  },
  line: ITEM_FIELDS,
  rules: itemProblems,
  facts: factsOf,
  postings: (body, lookups) => [encumbranceEntry(lookups, 'requisition', chargesOf(orderLinesOf(body)))],
});

const orderHeader = {
  description: text('Description', 500),
  vendor: reference('Vendor', 'vendors'),
  kind: optional(
    choice(
      'Kind',
      { order: 'Purchase order', contract: 'Contract' },
      { hint: 'A contract is paid without receiving. If blank, an order.' },
    ),
  ),
  requisition: optional(orderField('From requisition', 'This takes over its money.')),
  ...SHARED,
  terms: optional(text('Terms', 2000, { hint: 'Printed on the order.', rare: true })),
  leavesOpen: boolean('The rest of the requisition stays open', {
    hint: 'For another order. Otherwise it is released.',
    rare: true,
  }),
};

export type PurchaseOrderBody = Body<typeof orderHeader, typeof ITEM_FIELDS>;

/** An order frees all of its requisition or, if that stays open, as much as it orders on the same coding. */
export function takenOver(requested: Order, body: PurchaseOrderBody): OrderWork {
  if (requested.kind !== 'requisition')
    throw invalid('not_a_requisition', 'requisition', `${requested.number} is not a requisition.`, 'Correct it.');
  requireOpen(requested, 'requisition');
  requireTurn(requested, true);
  const left = new Map<string, ReturnType<typeof money>>();
  const codingKey = ({ account, object }: Pick<OrderLine, 'account' | 'object'>) => `${account} ${object}`;
  for (const line of orderLinesOf(body))
    left.set(codingKey(line), money(line.open).plus(left.get(codingKey(line)) ?? 0));
  const effects = releaseOfAll(requested).map((effect) => {
    if (!body.leavesOpen) return effect;
    const ordered = left.get(codingKey(effect)) ?? money('0');
    const taken = ordered.lessThan(money(effect.open).abs()) ? ordered : money(effect.open).abs();
    left.set(codingKey(effect), ordered.minus(taken));
    return { ...effect, open: toAmount(taken.negated()) };
  });
  const figures = Object.entries({
    Requested: openOf(requested),
    Ordered: openOf({ lines: orderLinesOf(body) }),
    'Left on the requisition': openOf(requested).plus(sum(effects.map(({ open }) => open))),
  }).map(([label, value]) => ({ label, amount: toAmount(value) }));
  const exhibit = {
    title: `From requisition ${requested.number}`,
    rows: [{ label: requested.description, note: requested.number, figures }],
  };
  return { order: citing(requested), relation: 'orders', alone: true, effects, exhibit };
}

export const purchaseOrder = defineDocumentType({
  name: 'purchase-order',
  title: 'Purchase order',
  description: 'Order from a vendor, or commit to a contract, and encumber its money.',
  family: PURCHASING_FAMILY,
  prefix: 'PO',
  header: orderHeader,
  line: ITEM_FIELDS,
  references: referencesOfOrderWork,
  rules: itemProblems,

  facts(body, lookups) {
    const facts = factsOf(body, lookups);
    return { ...facts, charges: [...facts.charges, ...reliefOf(body)] };
  },

  postings: (body, lookups) => [
    ...encumbranceEntries(lookups, body),
    encumbranceEntry(lookups, 'order', chargesOf(orderLinesOf(body))),
  ],

  exhibits: exhibitsOf,
});
