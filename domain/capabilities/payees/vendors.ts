import { boolean, integer, optional, percent, reference, text } from '../../engine/fields.ts';
import { money } from '../../engine/money.ts';
import type { Problem } from '../../engine/problem.ts';
import { problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import type { ReferenceTable, RowOf } from '../../engine/tables/reference-table.ts';
import { defineTable } from '../../engine/tables/reference-table.ts';
import { DATED, NAMED } from '../../engine/tables/row.ts';
import { employees } from './employees.ts';
import { PAYABLES_TABLES } from './groups.ts';

export function percentProblems(value: string | null, field: string): Problem[] {
  const isSound = value === null || (money(value).greaterThanOrEqualTo(0) && money(value).lessThan(100));
  return isSound ? [] : [problem('invalid', field, 'That must be from 0 to under 100 percent.', 'Correct it.')];
}

/**
 * What a department may propose.
 * Its tax id, its bank and an alternate payee are kept apart, and change only by a document.
 */
export const VENDOR_FIELDS = {
  name: NAMED.name,
  parent: optional(
    reference('Location of', 'vendors', {
      isSamePerson: true,
      hint: 'It shares that vendor’s tax id, 1099 and holds.',
    }),
  ),
  address: optional(text('Address', 300)),
  email: optional(text('E-mail', 200, { hint: 'Remittance advice goes here.' })),
  user: optional(
    reference('Is the user', 'users', {
      isSamePerson: true,
      hint: 'That person can never approve a payment to this vendor.',
    }),
  ),
  netDays: optional(integer('Due in days', 0, 365, { hint: 'From the invoice date.' })),
  discountPercent: optional(percent('Discount percent')),
  discountDays: optional(integer('Discount within days', 0, 365)),
};

const vendorFields = {
  code: NAMED.code,
  ...VENDOR_FIELDS,
  employee: optional(
    reference('Is the employee', 'employees', {
      isSamePerson: true,
      hint: 'Is paid as a person, and earns no interest.',
    }),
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
  group: PAYABLES_TABLES,
  fields: vendorFields,
  listed: ['name', 'code', 'address'],
  governed: { gives: true, narrows: { hold: (_from, to: string | null) => to !== null }, favours: ['user'] },
  archivable: true,
  derive: ({ user, employee }, lookups) => ({
    user: user ?? lookups.find(employees, employee)?.user ?? null,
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
