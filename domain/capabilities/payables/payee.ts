import type { CalendarDate } from '../../engine/calendar.ts';
import { unique } from '../../engine/collections.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { unusable } from '../../engine/tables/usable.ts';
import type { Vendor } from '../payees/vendors.ts';
import { mainVendorOf, usersPaidAs, vendors } from '../payees/vendors.ts';

export const ACCOUNT_TYPES = { checking: 'Checking', savings: 'Savings' } as const;

export interface BankAccount {
  readonly routingNumber: string;
  /** Sealed. */
  readonly accountNumber: string;
  readonly accountType: keyof typeof ACCOUNT_TYPES;
}

/** What says where a vendor's money goes. */
export interface VendorDetails {
  readonly vendor: string;
  /** Sealed. */
  readonly taxId: string | null;
  readonly payee: string | null;
  readonly bank: BankAccount | null;
  readonly bankChangedOn: CalendarDate | null;
  /** The first day for a live entry. Null until a prenote has gone. */
  readonly achFrom: CalendarDate | null;
  /** Why its bank details are not to be used, such as a return. */
  readonly achStopped: string | null;
}

export const noDetails = (vendor: string): VendorDetails => ({
  vendor,
  taxId: null,
  payee: null,
  bank: null,
  bankChangedOn: null,
  achFrom: null,
  achStopped: null,
});

/** Who gets a vendor's money today, and how. */
export interface Payee {
  readonly code: string;
  readonly name: string;
  readonly address: string | null;
  readonly email: string | null;
  /** A person is paid by PPD, and a business by CCD. */
  readonly isPerson: boolean;
  /** Null unless it can be paid by ACH. */
  readonly ach: BankAccount | null;
  /** Those who gain by it, and so cannot release it. */
  readonly users: readonly string[];
  /** Why nothing may be paid. */
  readonly obstacle: string | null;
}

function obstacleTo(vendor: Vendor, today: CalendarDate): string | undefined {
  return vendor.hold === null
    ? unusable(vendors.noun, vendor, today, null)[0]?.message
    : `${vendor.name} is on hold: ${vendor.hold}`;
}

/** The vendor that gets another's money, and the details that have its bank. A location with none has its main vendor's. */
export function recipientOf(lookups: Lookups, details: ReadonlyMap<string, VendorDetails>, code: string) {
  const nearest = (vendor: Vendor, part: 'payee' | 'bank') =>
    [vendor.code, vendor.parent].map((one) => details.get(one ?? '')).find((found) => found?.[part]);
  const vendor = lookups.get(vendors, code);
  const payee = lookups.find(vendors, nearest(vendor, 'payee')?.payee ?? null) ?? vendor;
  return { vendor, payee, banked: nearest(payee, 'bank') };
}

export function payeeOf(
  lookups: Lookups,
  details: ReadonlyMap<string, VendorDetails>,
  code: string,
  on: CalendarDate,
): Payee {
  const { vendor, payee, banked } = recipientOf(lookups, details, code);
  const isLive = banked?.achFrom && banked.achFrom <= on && banked.achStopped === null;
  const concerned = [vendor, payee].flatMap((one) => [one, mainVendorOf(lookups, one)]);
  return {
    code: payee.code,
    name: payee.name,
    address: payee.address,
    email: payee.email,
    isPerson: (payee.employee ?? payee.user) !== null,
    ach: isLive ? banked.bank : null,
    users: unique([vendor, payee].flatMap((one) => usersPaidAs(lookups, one))),
    obstacle: concerned.map((one) => obstacleTo(one, lookups.today)).find(Boolean) ?? null,
  };
}
