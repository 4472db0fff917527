import { amount, boolean, integer, optional, percent, reference } from '../../engine/fields.ts';
import { problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { defineTable } from '../../engine/tables/reference-table.ts';
import { PAYABLES_TABLES } from '../payees/groups.ts';
import { percentProblems } from '../payees/vendors.ts';

export const paymentSettings = defineTable({
  name: 'payment-settings',
  title: 'Payment settings',
  noun: 'set of payment settings',
  description: 'How each member matches invoices and pays them.',
  group: PAYABLES_TABLES,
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
  governed: {},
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
