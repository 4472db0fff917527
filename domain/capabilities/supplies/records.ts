import type { CalendarDate } from '../../engine/calendar.ts';
import {
  amount,
  choice,
  date,
  type Field,
  type Fields,
  integer,
  isBlank,
  optional,
  readValues,
  reference,
  text,
  type Values,
} from '../../engine/fields.ts';
import { canonicalJson, sha256 } from '../../engine/history/digest.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import { MAX_QUANTITY } from './operations.ts';
import { stockItems } from './tables.ts';
import { ADJUSTMENT_REASONS } from './transaction.ts';

export const MAX_RECORDS = 2000;

export const RECORD_TYPES = {
  catalogue: 'Catalogue',
  receipt: 'Receipt',
  acknowledgement: 'Acknowledgement',
  issue: 'Issue',
  shipment: 'Shipment',
  adjustment: 'Adjustment',
  count: 'Daily count',
  balance: 'Daily balance',
} as const;
export type RecordType = keyof typeof RECORD_TYPES;

/** Other names that warehouse systems give them, among them their DLMS transaction numbers. */
const TYPE_NAMES: Readonly<Record<string, RecordType>> = {
  '832N': 'catalogue',
  CATALOG: 'catalogue',
  '527R': 'receipt',
  '527RD4': 'receipt',
  '527RTH': 'acknowledgement',
  ACKNOWLEDGMENT: 'acknowledgement',
  '867I': 'issue',
  '945A': 'shipment',
  '947I': 'adjustment',
  '846P': 'count',
  '846R': 'balance',
};

export const RECORD_STATUSES = { suspended: 'In suspense', taken: 'Taken', discarded: 'Discarded' } as const;

const { fields: ITEM } = stockItems;
const also = (...aliases: string[]) => ({ aliases });

export const RECORD_FIELDS = {
  type: choice('Record type', RECORD_TYPES, also('type', 'transaction', 'dlms')),
  warehouse: reference('Warehouse', 'warehouses', also('from', 'ric from', 'dodaac from', 'ric/dodaac from')),
  date: optional(date('Date', also('transaction date', 'shipment date'))),
  documentNumber: optional(text('Document number', 40, also('document', 'doc no'))),
  suffix: optional(text('Suffix', 10, also('suffix code'))),
  item: optional(reference('Stock number', 'stock-items', also('item', 'nsn', 'sku'))),
  quantity: optional(integer('Quantity', 0, MAX_QUANTITY, also('qty'))),
  condition: optional(reference('Condition', 'stock-conditions', also('condition code'))),
  owner: optional(reference('Owner', 'stock-owners', also('owning dodaac'))),
  to: optional(text('Sent to', 100, also('to', 'ric to', 'dodaac to', 'ric/dodaac to'))),
  fundCode: optional(text('Fund code', 40)),
  assignedId: optional(text('Assigned identification', 10, also('assigned id'))),
  unitCost: optional(amount('Unit cost', { ...also('unit price'), untotalled: true })),
  cost: optional(amount('Cost')),
  expiresOn: optional(date('Expires on', also('expiration date', 'expiry date'))),
  transferType: optional(text('Transfer type', 10, also('product transfer type code'))),
  mode: optional(choice('Mode of shipment', { counter: 'Bearer walk-through', carrier: 'Carrier' }, also('mode'))),
  reason: optional(
    choice(
      'Reason',
      { ...ADJUSTMENT_REASONS, return: 'Return', reversal: 'Reversal of a receipt' },
      also('adjustment reason'),
    ),
  ),
  toCondition: optional(reference('New condition', 'stock-conditions')),
  system: optional(text('Interface system', 10, also('interface system code'))),
  description: optional(text('Description', 200, also('item description'))),
  unit: optional(ITEM.unit),
  shelfLifeMonths: ITEM.shelfLifeMonths,
  assetType: ITEM.assetType,
  category: { ...ITEM.category, ...also('asset category code') },
  managementCode: ITEM.managementCode,
  serviceYears: { ...ITEM.serviceYears, ...also('years service life') },
};

export type RecordValues = Values<typeof RECORD_FIELDS>;
type FieldName = keyof typeof RECORD_FIELDS;

const MOVING = ['documentNumber', 'item', 'quantity'] as const;

const NEEDED: Readonly<Record<RecordType, readonly FieldName[]>> = {
  catalogue: ['item', 'description'],
  receipt: MOVING,
  acknowledgement: ['documentNumber', 'quantity'],
  issue: MOVING,
  shipment: MOVING,
  adjustment: [...MOVING, 'reason'],
  count: ['date', 'quantity'],
  balance: ['date', 'item', 'quantity'],
};

/** What a warehouse sent, as text by field, right or wrong. */
export type Sent = Readonly<Record<string, string>>;

export interface WarehouseRecord {
  readonly id: string;
  readonly status: keyof typeof RECORD_STATUSES;
  readonly sent: Sent;
  /** As it stands, with any corrections. */
  readonly fields: Sent;
  /** These three are null where its fields do not say. */
  readonly type: RecordType | null;
  readonly warehouse: string | null;
  readonly identity: string | null;
  /** What it made or confirmed, if anything. */
  readonly transaction: string | null;
  readonly documentId: string | null;
  /** The warehouse's day, or else the day that it came. */
  readonly date: CalendarDate;
  readonly problems: readonly Problem[];
  readonly comment: string | null;
  readonly revision: number;
  readonly sentBy: string;
  readonly sentAt: string;
}

const squashed = (words: string): string => words.toUpperCase().replace(/[^A-Z0-9]/g, '');

/** Each value that can be read is spelt one way, so that a record is known again however it was written. */
export function tidied(input: Readonly<Record<string, unknown>>): Sent {
  const given = Object.entries(input).filter(([, value]) => !isBlank(value));
  const typed = Object.fromEntries(given.map(([name, value]) => [name, String(value).trim()]));
  if (typed.type) typed.type = TYPE_NAMES[squashed(typed.type)] ?? typed.type;
  for (const name of ['documentNumber', 'suffix', 'assignedId', 'assetType'])
    if (typed[name]) typed[name] = typed[name].toUpperCase();
  const { values } = readValues<Fields>(RECORD_FIELDS, typed);
  return Object.fromEntries(Object.entries(typed).map(([name, value]) => [name, String(values[name] ?? value)]));
}

export const digestOf = (fields: Sent): string => sha256(canonicalJson(fields));

export function readRecord(fields: Sent) {
  const { values, problems } = readValues(RECORD_FIELDS, fields);
  const missing = (NEEDED[values.type] ?? []).filter((name) => isBlank(fields[name]));
  const needs = missing.map((name) =>
    problem('required', name, `${RECORD_FIELDS[name].label} is required.`, 'Add it.'),
  );
  const isReversal = values.reason === 'reversal';
  if (values.reason !== null && values.type !== (isReversal ? 'receipt' : 'adjustment')) {
    const message = `That reason is only for ${isReversal ? 'a receipt' : 'an adjustment'}.`;
    problems.push(problem('not_allowed', 'reason', message, 'Correct the reason or the type.'));
  }
  if (values.assignedId !== null && !/^([A-Z]|OPENING)$/.test(values.assignedId))
    problems.push(
      problem('invalid', 'assignedId', 'Assigned identification must be one letter, or OPENING.', 'Correct it.'),
    );
  return { values, problems: [...problems, ...needs] };
}

/** A warehouse uses a document number once for each type of record, suffix and stock number. */
export function identityOf(values: RecordValues, type: RecordType = values.type): string | null {
  const { warehouse, documentNumber, suffix, item, reason } = values;
  if (!NEEDED[type].includes('documentNumber')) return null;
  return JSON.stringify([warehouse, type, documentNumber, suffix, item, reason === 'reversal']);
}

/** A, B, C, D and U are the assigned identifications of a purchase. */
export function originOf({ assignedId }: RecordValues): 'purchase' | 'receipt' | 'opening' {
  if (assignedId === 'OPENING') return 'opening';
  return assignedId === null || /^[A-DU]$/.test(assignedId) ? 'purchase' : 'receipt';
}

const asText = ({ label, aliases = [] }: Field) => optional(text(label, 200, { aliases }));

/** Any text will do, since a wrong record must get as far as suspense. */
export const SENT_FIELDS: Fields = Object.fromEntries(
  Object.entries(RECORD_FIELDS).map(([name, field]) => [name, asText(field)]),
);

const REVISION = optional(integer('Revision', 1, 1_000_000, { hint: 'The one that you saw.' }));

export const CORRECTION_FIELDS = { ...SENT_FIELDS, revision: REVISION };

export const DISCARD_FIELDS = { comment: text('Why it is discarded', 500), revision: REVISION };
