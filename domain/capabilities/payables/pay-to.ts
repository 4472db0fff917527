import { masked } from '../../engine/access/secrets.ts';
import type { Change } from '../../engine/history/changes.ts';
import { canonicalJson, sha256 } from '../../engine/history/digest.ts';
import type { Amount } from '../../engine/money.ts';
import { money } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { listed } from '../../engine/words.ts';
import type { Payable } from './payable.ts';
import { ACCOUNT_TYPES, type BankAccount, recipientOf, type VendorDetails } from './payee.ts';
import type { Omission, Payment } from './payments/payment.ts';

/** Who is paid for a vendor, and where the money goes. A voucher's approvers sign this with it. */
export interface PayTo {
  readonly vendor: string;
  /** The vendor's own code, or its alternate payee's. */
  readonly code: string;
  readonly name: string;
  readonly address: string | null;
  /** The account on file, whether or not ACH to it has begun. */
  readonly bank: BankAccount | null;
}

export function payToOf(lookups: Lookups, details: ReadonlyMap<string, VendorDetails>, vendor: string): PayTo {
  const { payee, banked } = recipientOf(lookups, details, vendor);
  return { vendor, code: payee.code, name: payee.name, address: payee.address, bank: banked?.bank ?? null };
}

export const payeeInWords = (payTo: PayTo): string => [labelOf(payTo), payTo.address].filter(Boolean).join(', ');

export const bankInWords = (bank: BankAccount | null): string =>
  bank ? `${ACCOUNT_TYPES[bank.accountType]} ${masked(bank.accountNumber)} at bank ${bank.routingNumber}` : '';

/** Empty if the money would go where it was approved to go. */
export function changesToPayee(approved: PayTo, now: PayTo): Change[] {
  const parts = [
    {
      label: 'Payee',
      from: labelOf(approved),
      to: labelOf(now),
      differs: approved.code !== now.code || approved.name !== now.name,
    },
    {
      label: 'Address',
      from: approved.address ?? '',
      to: now.address ?? '',
      differs: approved.address !== now.address,
    },
    // Two accounts can have one mask, so the sealed numbers are compared.
    {
      label: 'Bank account',
      from: bankInWords(approved.bank),
      to: bankInWords(now.bank),
      differs: canonicalJson(approved.bank) !== canonicalJson(now.bank),
    },
  ];
  return parts.filter(({ differs }) => differs).map(({ label, from, to }) => ({ label, from, to }));
}

/** Names a change as someone saw it, so that they confirm no other. */
export const digestOfChange = (approved: PayTo, now: PayTo): string => sha256(canonicalJson([approved, now]));

/** What a posted document says is to be paid. */
export interface Approved {
  readonly vendor: string;
  /** By line. A credit's are negative. */
  readonly amounts: readonly Amount[];
  /** Null for a credit memo, which sends no money anywhere. */
  readonly payTo: PayTo | null;
  /** When `payTo` was signed, confirmed or, for a voucher of release 1, found. */
  readonly since: string;
  readonly confirmedBy: string | null;
}

/** Why some lines of one document are not what was approved, if they are not. */
export function departureFrom(
  approved: Approved | undefined,
  lines: readonly Payable[],
  now: PayTo,
): Pick<Omission, 'cause' | 'reason'> | undefined {
  const isAsApproved = ({ vendor, line, amount }: Payable) =>
    vendor === approved?.vendor && money(amount).equals(approved.amounts[line - 1] ?? 'NaN');
  if (!approved || !lines.every(isAsApproved))
    return { cause: 'altered', reason: 'What is owed no longer agrees with its document. Have the books checked.' };
  const changed = approved.payTo ? changesToPayee(approved.payTo, now).map(({ label }) => label.toLowerCase()) : [];
  if (changed.length === 0) return undefined;
  return {
    cause: 'payee',
    reason: `Its ${listed(changed)} changed after it was approved. A second person must confirm that on the voucher.`,
  };
}

/** Who a payment was made out to, and where it was sent. */
export const issuedTo = ({ method, payee }: Pick<Payment, 'method' | 'payee'>): string =>
  [payee.name, method === 'ach' ? bankInWords(payee.ach) : payee.address].filter(Boolean).join(', ');

export function payToInWords(signed: object) {
  const payTo = signed as PayTo;
  return [
    { label: 'Payee, as signed', text: payeeInWords(payTo) },
    { label: 'Its bank account', text: bankInWords(payTo.bank) || 'None' },
  ];
}
