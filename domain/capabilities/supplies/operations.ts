import type { Body } from '../../engine/documents/document-type.ts';
import {
  amount,
  choice,
  code,
  date,
  type Fields,
  integer,
  optional,
  rare,
  reference,
  text,
} from '../../engine/fields.ts';
import { GOOD } from './tables.ts';
import { ADJUSTMENT_REASONS } from './transaction.ts';

export const MAX_QUANTITY = 1_000_000;
export const MAX_UNIT_COST = '9999999.99';

/** Something that a storekeeper does. From this come its form, its validation and its API. */
export interface Operation<Header extends Fields = Fields, Line extends Fields = Fields> {
  readonly title: string;
  readonly description: string;
  readonly button: string;
  readonly header: Header;
  readonly line: Line;
}

export const PLACE = {
  warehouse: reference('Warehouse', 'warehouses'),
  owner: rare(optional(reference('Owner', 'stock-owners', { hint: 'If blank, the warehouse’s usual one.' }))),
};

export const UNITS = {
  item: reference('Stock number', 'stock-items'),
  quantity: integer('Quantity', 1, MAX_QUANTITY),
};

export const CONDITION = rare(optional(reference('Condition', 'stock-conditions', { hint: `If blank, ${GOOD}.` })));

/** Stock that has left the catalogue can still be moved, taken back and written off. */
const HELD_UNITS = { ...UNITS, item: { ...UNITS.item, anyStanding: true } };

const REMARKS = {
  reference: optional(text('Reference', 60, { hint: 'Such as an order, a packing slip or a work order.' })),
  description: rare(optional(text('Note', 500))),
};

const EXPIRY = rare(optional(date('Expires on', { hint: 'If blank, its shelf life from today.' })));

export const RECIPIENT = {
  unit: optional(text('For unit', 100, { hint: 'Such as a shop, a laboratory or a crew.' })),
  person: optional(reference('For person', 'users')),
};

export const ADJUSTMENT_HEADER = { ...PLACE, description: text('What happened', 500) };

export const ADJUSTMENT_LINE = {
  ...HELD_UNITS,
  reason: choice('Reason', ADJUSTMENT_REASONS),
  condition: CONDITION,
  toCondition: rare(optional(reference('New condition', 'stock-conditions', { hint: 'For a change of condition.' }))),
};

const ORIGINS = { purchase: 'Bought', receipt: 'Received at no cost', opening: 'Opening stock' } as const;

export const OPERATIONS = {
  receipt: {
    title: 'Receive stock',
    description: 'A purchase moves the average cost. Anything at no cost comes in at the average.',
    button: 'Receive it',
    header: {
      ...PLACE,
      origin: optional(choice('How it came', ORIGINS, { blankLabel: ORIGINS.purchase })),
      ...REMARKS,
    },
    line: { ...UNITS, unitCost: optional(amount('Unit cost')), condition: CONDITION, expiresOn: EXPIRY },
  },
  issue: {
    title: 'Issue stock',
    description: 'The account is charged at the average cost. What expires first goes first.',
    button: 'Issue it',
    header: {
      ...PLACE,
      account: reference('Charge to', 'accounts'),
      ...RECIPIENT,
      ...REMARKS,
      delivery: rare(
        optional(
          choice(
            'Delivery',
            { counter: 'Handed over', carrier: 'Shipped' },
            { hint: 'What is shipped stays in transit, and is charged when it arrives.' },
          ),
        ),
      ),
    },
    line: { ...UNITS, condition: CONDITION },
  },
  transfer: {
    title: 'Transfer stock',
    description: 'It stays in transit until the other warehouse receives it.',
    button: 'Send it',
    header: { ...PLACE, toWarehouse: reference('To warehouse', 'warehouses'), ...REMARKS },
    line: { ...HELD_UNITS, condition: CONDITION },
  },
  arrival: {
    title: 'Record an arrival',
    description: 'Enter what arrived. The rest stays in transit.',
    button: 'It arrived',
    header: { follows: code('Transfer or shipment'), ...REMARKS },
    line: HELD_UNITS,
  },
  return: {
    title: 'Take a return',
    description: 'The account gets back what it paid, or less if the condition is worse.',
    button: 'Take it back',
    header: { follows: code('Issue'), ...REMARKS },
    line: { ...HELD_UNITS, condition: { ...CONDITION, rare: false, hint: 'If blank, as it was issued.' } },
  },
  adjustment: {
    title: 'Adjust stock',
    description: 'Up to the owner’s limit it posts at once. Above that it goes for approval.',
    button: 'Adjust it',
    header: { ...ADJUSTMENT_HEADER, reference: rare(REMARKS.reference) },
    line: ADJUSTMENT_LINE,
  },
  extension: {
    title: 'Extend shelf life',
    description: 'For stock that has passed a test. It applies to the units that expire first.',
    button: 'Extend it',
    header: { ...PLACE, ...REMARKS, reference: text('Test or notice', 60) },
    line: { ...HELD_UNITS, expiresOn: date('Now expires on'), condition: CONDITION },
  },
  reversal: {
    title: 'Reverse a transaction',
    description: 'All of it is undone by a new transaction, and both stay on the record.',
    button: 'Reverse it',
    header: { follows: code('Transaction'), description: text('Why', 500) },
    line: {},
  },
} as const satisfies Record<string, Operation>;

export type OperationName = keyof typeof OPERATIONS;

export type Entered<Name extends OperationName> = Body<
  (typeof OPERATIONS)[Name]['header'],
  (typeof OPERATIONS)[Name]['line']
>;
