import type { CalendarDate } from '../../engine/calendar.ts';
import {
  amount,
  boolean,
  choice,
  code,
  date,
  integer,
  optional,
  type Reference,
  readValues,
  reference,
  referencesIn,
  text,
  type Values,
} from '../../engine/fields.ts';
import { type Amount, type Money, sum } from '../../engine/money.ts';
import { type DisposalKind, MAX_UNITS, type Method } from './tables.ts';

export const ASSET_STATUSES = {
  preliminary: 'Preliminary',
  pending: 'Pending',
  active: 'Active',
  closed: 'Closed into assets',
  sold: 'Sold',
  'traded-in': 'Traded in',
  surplus: 'Surplus',
  scrapped: 'Scrapped',
  lost: 'Lost or stolen',
  donated: 'Donated',
  'transferred-out': 'Transferred out',
  removed: 'Entered in error',
} as const;
export type AssetStatus = keyof typeof ASSET_STATUSES;

export const STATUS_AFTER: Readonly<Record<DisposalKind, AssetStatus>> = {
  sale: 'sold',
  'trade-in': 'traded-in',
  surplus: 'surplus',
  scrap: 'scrapped',
  loss: 'lost',
  donation: 'donated',
  'transfer-out': 'transferred-out',
  error: 'removed',
};

export const CONDITIONS = { new: 'New', good: 'Good', fair: 'Fair', poor: 'Poor', unusable: 'Unusable' } as const;
const OWNERSHIPS = { own: 'Owned', sponsor: 'A sponsor’s', leased: 'Leased', borrowed: 'Borrowed' } as const;

export const tagField = (label = 'Asset', hint?: string) => code(label, { register: 'assets', hint });

/** Where it is and who has it. */
export const CUSTODY_FIELDS = {
  custodian: optional(reference('Custodian', 'users')),
  building: optional(reference('Building', 'buildings')),
  room: optional(text('Room', 40)),
};

const UNTOTALLED = { untotalled: true };

/** What its department keeps up to date. None of it touches the books. */
export const DETAIL_FIELDS = {
  description: text('Description', 200, { aliases: ['name', 'asset description'] }),
  manufacturer: optional(text('Manufacturer', 100, { aliases: ['make'] })),
  model: optional(text('Model or version', 100, { aliases: ['model', 'version'] })),
  serial: optional(text('Serial number', 100, { aliases: ['serial no', 'vin'] })),
  parcel: optional(text('Parcel', 100, { hint: 'Of real property.' })),
  ...CUSTODY_FIELDS,
  condition: optional(choice('Condition', CONDITIONS)),
  warrantyEnds: optional(date('Warranty ends')),
  insurer: optional(text('Insured by', 100)),
  insuredValue: optional(amount('Insured value', UNTOTALLED)),
  replacementValue: optional(amount('Replacement value', UNTOTALLED)),
};

/** These decide who approves its disposal, so once it is official only the property office changes them. */
export const TITLE_FIELDS = {
  ownership: optional(choice('Ownership', OWNERSHIPS, { hint: 'If blank, owned.' })),
  restriction: optional(reference('Restriction', 'asset-restrictions')),
};

/** Once it is official, only a document changes these. */
export const BOOK_FIELDS = {
  class: reference('Class', 'asset-classes'),
  department: reference('Department', 'departments', { aliases: ['dept', 'department code', 'department name'] }),
  quantity: optional(
    integer('Quantity', 1, 1_000_000, { hint: 'Items under this one tag. If blank, 1.', aliases: ['qty'] }),
  ),
  project: optional(reference('Project', 'projects', { hint: 'Construction collects this project’s capital costs.' })),
};

/** How a preliminary asset is being bought, so that it is known when it has been paid for. */
const PURCHASE_FIELDS = {
  expectedCost: optional(amount('Expected cost')),
  vendor: optional(reference('Vendor', 'vendors', { hint: 'For a card purchase, the card’s issuer.' })),
  purchaseNumber: optional(
    text('Order or invoice number', 60, {
      hint: 'Or the card statement’s. It becomes pending when that voucher posts.',
    }),
  ),
  byCard: boolean('Bought with a card'),
};

export const ASSET_FIELDS = { ...DETAIL_FIELDS, ...TITLE_FIELDS, ...BOOK_FIELDS, ...PURCHASE_FIELDS };

export const READING_FIELDS = {
  date: date('Read on'),
  units: integer('Meter reading', 0, MAX_UNITS, { hint: 'Miles, hours or other units since it was new.' }),
};
export type Reading = Values<typeof READING_FIELDS>;

/** The part of a component that one account paid for. */
export interface Source {
  readonly account: string;
  readonly cost: Amount;
  readonly accumulated: Amount;
}

/** Fixed when depreciation starts, and again whenever cost, salvage, life or method changes. */
export interface Schedule {
  /** The first day that it covers, and the day after its last. */
  readonly from: CalendarDate;
  readonly until: CalendarDate;
  /** The depreciation, and the meter reading, that it started with. */
  readonly opening: Amount;
  readonly openingUnits: number;
  /** The last day that has been charged. */
  readonly through: CalendarDate;
}

/** The asset as it was bought, or a later improvement. Each depreciates on its own. */
export interface Component {
  readonly number: number;
  readonly description: string;
  /** If not, it was expensed, and is kept only for custody. */
  readonly capital: boolean;
  /** Why it is not treated as its threshold says. */
  readonly override: string | null;
  readonly acquiredOn: CalendarDate;
  readonly inServiceOn: CalendarDate | null;
  readonly method: Method;
  readonly lifeMonths: number | null;
  readonly lifeUnits: number | null;
  readonly salvage: Amount;
  readonly sources: readonly Source[];
  /** Null unless it is capital, in service, and of a kind that depreciates. */
  readonly schedule: Schedule | null;
}

export interface Asset extends Omit<Values<typeof ASSET_FIELDS>, 'quantity'> {
  readonly tag: string;
  readonly status: AssetStatus;
  readonly quantity: number;
  /** None until it is official. */
  readonly components: readonly Component[];
  readonly readings: readonly Reading[];
  /** The voucher that paid for it while it was preliminary. */
  readonly paidBy: string | null;
  /** The document that is routing about it. Nothing else changes it meanwhile. */
  readonly lockedBy: string | null;
  /** Its dispositions that can still be reversed, the latest last. */
  readonly reversible: readonly string[];
  /** Goes up with every change, so that nothing is decided on a stale copy. */
  readonly revision: number;
}

const BLANKS = readValues(ASSET_FIELDS, {}).values;

export const newAsset = (
  given: Pick<Asset, 'tag' | 'description' | 'class' | 'department'> & Partial<Asset>,
): Asset => ({
  ...BLANKS,
  status: 'preliminary',
  quantity: 1,
  components: [],
  readings: [],
  paidBy: null,
  lockedBy: null,
  reversible: [],
  revision: 1,
  ...given,
});

export const isUnofficial = ({ status }: Pick<Asset, 'status'>): boolean =>
  status === 'preliminary' || status === 'pending';

type Valued = Pick<Component, 'sources'>;

export const costOf = (...parts: readonly Valued[]): Money =>
  sum(parts.flatMap((part) => part.sources.map(({ cost }) => cost)));

export const accumulatedOf = (...parts: readonly Valued[]): Money =>
  sum(parts.flatMap((part) => part.sources.map(({ accumulated }) => accumulated)));

/** What the ledger carries. A controlled item was expensed, so it counts for nothing. */
export function bookValueOf(...components: readonly Component[]): Money {
  const capital = components.filter((component) => component.capital);
  return costOf(...capital).minus(accumulatedOf(...capital));
}

export const referencesOfAsset = (asset: Asset): Reference[] => [
  ...referencesIn(ASSET_FIELDS, asset),
  ...asset.components.flatMap(({ sources }) => sources.map(({ account }) => ({ table: 'accounts', code: account }))),
];
