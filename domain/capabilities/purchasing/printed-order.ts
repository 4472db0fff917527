import { users } from '../../engine/access/tables.ts';
import { type Passage, plain, quiet, strong, type Table } from '../../engine/audit/summary.ts';
import { formatDate } from '../../engine/calendar.ts';
import type { Document } from '../../engine/documents/document.ts';
import { extended } from '../../engine/documents/line-amounts.ts';
import { formatAmount, money } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { vendors } from '../payees/vendors.ts';
import { totalsOf } from './next-steps.ts';
import { ORDER_KINDS, type Order } from './order.ts';
import type { PurchaseOrderBody } from './order-documents.ts';

interface Block {
  readonly label: string;
  readonly passages: readonly Passage[];
}

/** An order in words, for its vendor. It says nothing of accounts or of what has been paid. */
export interface PrintedOrder {
  readonly institution: string;
  readonly kind: string;
  readonly number: string;
  /** Which change it is, and whether it is closed. */
  readonly standing: string;
  readonly description: string;
  readonly parties: readonly Block[];
  readonly facts: readonly Block[];
  readonly items: Table;
  readonly total: string;
  readonly closing: readonly Block[];
  readonly footer: string;
}

export const formatQuantity = (quantity: string, unit: string | null = null): string =>
  [formatAmount(quantity).replace(/\.?0+$/, ''), unit].filter(Boolean).join(' ');

const blocksOf = (texts: Readonly<Record<string, string | null | undefined>>): Block[] =>
  Object.entries(texts).flatMap(([label, text]) =>
    text ? [{ label, passages: text.split(/\s*\n\s*/).map(plain) }] : [],
  );

function itemsOf({ lines }: Order): Table {
  const amounts = ['Quantity', 'Unit price', 'Amount'].map((label) => ({ label, share: 6, isAmount: true }));
  return {
    columns: [{ label: 'Line', share: 2.5 }, { label: 'Item', share: 16 }, ...amounts],
    rows: lines.map((line) => [
      [quiet(String(line.line))],
      [plain(line.description)],
      ...(money(line.quantity).isZero()
        ? [[strong('Cancelled')]]
        : [formatQuantity(line.quantity, line.unit), formatAmount(line.price), formatAmount(extended(line))].map(
            (text) => [plain(text)],
          )),
    ]),
  };
}

function instructionsOf({ kind, number, changes }: Order): string {
  if (kind === 'requisition')
    return 'This is a request to buy. It is not an order, and nothing is to be supplied on it.';
  const replaces = changes > 0 ? ' This copy replaces every earlier one.' : '';
  return `Quote ${number} on every invoice${kind === 'order' ? ' and packing slip' : ''}.${replaces}`;
}

export function printedOrderOf(order: Order, { body, preparer }: Document, lookups: Lookups): PrintedOrder {
  const { deliverTo, neededBy, terms } = body as PurchaseOrderBody;
  const vendor = lookups.find(vendors, order.vendor);
  const vendorPassages = vendor && [
    strong(vendor.name),
    ...[vendor.address, vendor.email].flatMap((text) => (text ? [plain(text)] : [])),
  ];
  return {
    institution: lookups.institution.name,
    kind: ORDER_KINDS[order.kind],
    number: order.number,
    standing: `${order.changes > 0 ? `Change ${order.changes}` : 'Original'}${order.status === 'closed' ? ' · Closed' : ''}`,
    description: order.description,
    parties: [
      ...(vendorPassages
        ? [{ label: order.kind === 'requisition' ? 'Suggested vendor' : 'Vendor', passages: vendorPassages }]
        : []),
      ...blocksOf({ 'Deliver to': deliverTo }),
    ],
    facts: blocksOf({
      'Approved on': formatDate(order.orderedOn),
      'Needed by': neededBy && formatDate(neededBy),
      [order.buyer ? 'Buyer' : 'Contact']: lookups.find(users, order.buyer ?? preparer)?.name,
      Reference: order.reference,
    }),
    items: itemsOf(order),
    total: formatAmount(totalsOf(order).total),
    closing: blocksOf({ Terms: terms, 'Please note': instructionsOf(order) }),
    footer: `${lookups.institution.name} · As it stood on ${formatDate(lookups.today)}`,
  };
}
