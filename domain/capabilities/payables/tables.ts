import { amount, boolean, integer, optional, percent, reference, text } from '../../engine/fields.ts';
import { money } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { DATED, defineTable, NAMED, type ReferenceTable, type RowOf } from '../../engine/tables/reference-table.ts';

export function percentProblems(value: string | null, field: string): Problem[] {
  const isSound = value === null || (money(value).greaterThanOrEqualTo(0) && money(value).lessThan(100));
  return isSound ? [] : [problem('invalid', field, 'That must be from 0 to under 100 percent.', 'Correct it.')];
}

/** What a department may propose. Its tax id, its bank and an alternate payee are kept apart, and change only by a document. */
export const VENDOR_FIELDS = {
  name: NAMED.name,
  parent: optional(reference('Location of', 'vendors', { hint: 'It shares that vendor’s tax id, 1099 and holds.' })),
  address: optional(text('Address', 300)),
  email: optional(text('E-mail', 200, { hint: 'Remittance advice goes here.' })),
  user: optional(
    reference('Is the user', 'users', { hint: 'That person can never approve a payment to this vendor.' }),
  ),
  netDays: optional(integer('Due in days', 0, 365, { hint: 'From the invoice date.' })),
  discountPercent: optional(percent('Discount percent')),
  discountDays: optional(integer('Discount within days', 0, 365)),
};

const vendorFields = {
  code: NAMED.code,
  ...VENDOR_FIELDS,
  employee: optional(
    reference('Is the employee', 'employees', { hint: 'Is paid as a person, and earns no interest.' }),
  ),
  gets1099: boolean('Gets a 1099'),
  interestExempt: boolean('Earns no late-payment interest', { hint: 'Such as another government.' }),
  hold: optional(text('On hold because', 200, { hint: 'Nothing is paid to it until this is cleared.' })),
  ...DATED,
};

export const vendors: ReferenceTable<typeof vendorFields> = defineTable({
  name: 'vendors',
  title: 'Vendors',
  noun: 'vendor',
  description: 'Those whom vouchers pay.',
  group: 'payables',
  fields: vendorFields,
  listed: ['name', 'code', 'address'],
  derive: ({ user, employee }, lookups) => ({
    user: user ?? (lookups.lookUp({ table: 'employees', code: employee ?? '' })?.user as string | undefined) ?? null,
  }),
  rules({ code, parent, discountPercent, discountDays }, lookups) {
    const problems = percentProblems(discountPercent, 'discountPercent');
    if (parent === code || lookups.find(vendors, parent)?.parent)
      problems.push(
        problem('circular', 'parent', 'A location belongs to a main vendor.', 'Choose one that is not a location.'),
      );
    if ((discountPercent === null) !== (discountDays === null))
      problems.push(
        problem('required', 'discountDays', 'A discount needs both a percent and days.', 'Give both, or neither.'),
      );
    return problems;
  },
});

export type Vendor = RowOf<typeof vendors>;

export const mainVendorOf = (lookups: Lookups, vendor: Vendor): Vendor =>
  lookups.find(vendors, vendor.parent) ?? vendor;

/** The users who gain from a payment to a vendor, and so never approve one. */
export const usersPaidAs = (lookups: Lookups, vendor: Vendor): string[] =>
  [vendor, mainVendorOf(lookups, vendor)].flatMap(({ user }) => user ?? []);

export const paymentSettings = defineTable({
  name: 'payment-settings',
  title: 'Payment settings',
  noun: 'set of payment settings',
  description: 'How each member matches invoices and pays them.',
  group: 'payables',
  fields: {
    member: reference('Member', 'members'),
    separately: boolean('Pay each voucher separately', { hint: 'Otherwise a vendor gets one payment from a run.' }),
    netDays: optional(integer('Due in days', 0, 365, { hint: 'Where the vendor has no terms. If blank, 30.' })),
    tolerancePercent: optional(
      percent('Tolerance percent', { hint: 'How far an invoice may pass its order. If blank, 5.' }),
    ),
    toleranceAmount: optional(
      amount('Tolerance at most', { hint: 'For each line. If blank, 250.00.', untotalled: true }),
    ),
    staleAfterDays: optional(integer('A check is stale after days', 30, 1825, { hint: 'If blank, 180.' })),
    interestPolicy: optional(
      reference('Late-payment interest', 'interest-policies', { hint: 'If blank, none is paid.' }),
    ),
  },
  listed: ['member', 'separately', 'tolerancePercent', 'interestPolicy'],
  alwaysLoaded: true,
  derive: ({ member }) => ({ code: member, name: `Payments of member ${member}` }),
  rules: ({ tolerancePercent, toleranceAmount }) => [
    ...percentProblems(tolerancePercent, 'tolerancePercent'),
    ...(toleranceAmount?.startsWith('-')
      ? [problem('invalid', 'toleranceAmount', 'It cannot be negative.', 'Correct it.')]
      : []),
  ],
});

export function settingsOf(lookups: Lookups, member: string) {
  const row = lookups.find(paymentSettings, member);
  return {
    separately: row?.separately ?? false,
    netDays: row?.netDays ?? 30,
    tolerancePercent: row?.tolerancePercent ?? '5',
    toleranceAmount: row?.toleranceAmount ?? '250.00',
    staleAfterDays: row?.staleAfterDays ?? 180,
    interestPolicy: row?.interestPolicy ?? null,
  };
}
