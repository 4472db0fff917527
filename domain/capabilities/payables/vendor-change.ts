import { routingNumber, secret } from '../../engine/access/secrets.ts';
import { type Body, defineDocumentType, derivedPartOf } from '../../engine/documents/document-type.ts';
import { choice, optional, rare, reference, text } from '../../engine/fields.ts';
import { type Problem, problem, warning } from '../../engine/problem.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { listed } from '../../engine/words.ts';
import { usersPaidAs, VENDOR_FIELDS, vendors } from '../payees/vendors.ts';
import { PAYABLES_FAMILY } from './groups.ts';
import { ACCOUNT_TYPES } from './payee.ts';

export const BANK_FIELDS = {
  routingNumber: routingNumber('Routing number'),
  accountNumber: secret('Account number', 'bank-account'),
  accountType: choice('Account type', ACCOUNT_TYPES),
};

const header = {
  description: text('Reason', 500, {
    hint: 'For bank details, say how you confirmed them, such as by calling a number that you already had.',
  }),
  department: reference('Proposed by department', 'departments'),
  vendor: optional(
    reference('Vendor to change', 'vendors', {
      hint: 'Leave blank for a new one. What you leave blank below stays as it is.',
    }),
  ),
  name: optional(VENDOR_FIELDS.name),
  address: VENDOR_FIELDS.address,
  email: VENDOR_FIELDS.email,
  taxId: optional(secret('Tax id', 'tax-id')),
  gets1099: optional(choice('Gets a 1099', { yes: 'Yes', no: 'No' })),
  routingNumber: optional(BANK_FIELDS.routingNumber),
  accountNumber: optional(BANK_FIELDS.accountNumber),
  accountType: optional(BANK_FIELDS.accountType),
  parent: rare(VENDOR_FIELDS.parent),
  user: rare(VENDOR_FIELDS.user),
  payee: optional(
    reference('Alternate payee', 'vendors', { hint: 'Is paid in its place, such as a factor.', rare: true }),
  ),
  stop: optional(choice('Stop', { ach: 'Paying by ACH', payee: 'Paying the alternate payee' }, { rare: true })),
  netDays: rare(VENDOR_FIELDS.netDays),
  discountPercent: rare(VENDOR_FIELDS.discountPercent),
  discountDays: rare(VENDOR_FIELDS.discountDays),
};

export type VendorChangeBody = Body<typeof header, Record<never, never>>;

/** What the check on entry found. */
export interface Compared {
  readonly alike: readonly {
    readonly label: string;
    readonly because: 'name' | 'address' | 'tax id' | 'bank account';
  }[];
  /** The bank account that it replaces, masked. */
  readonly replaces: string | null;
}

function completenessProblems(body: VendorChangeBody): Problem[] {
  const { description: _why, department: _whose, vendor, lines: _lines, worked: _derived, ...changes } = body;
  const required = (field: keyof typeof header, because: string) =>
    problem('required', field, `${header[field].label} is required ${because}.`, 'Fill it in.');
  const bank = Object.keys(BANK_FIELDS) as (keyof typeof BANK_FIELDS)[];
  const hasBank = bank.some((field) => body[field] !== null);
  const problems = hasBank
    ? bank.filter((field) => body[field] === null).map((field) => required(field, 'with the other bank details'))
    : [];
  if (vendor === null)
    problems.push(
      ...(['name', 'address'] as const)
        .filter((field) => body[field] === null)
        .map((field) => required(field, 'of a new vendor')),
    );
  else if (Object.values(changes).every((value) => value === null))
    problems.push(problem('no_change', null, 'It changes nothing.', 'Fill in what is to change.'));
  if (vendor === null && body.gets1099 === 'yes' && (body.taxId ?? body.parent) === null)
    problems.push(required('taxId', 'for a 1099'));
  if ((body.stop === 'ach' && hasBank) || (body.stop === 'payee' && body.payee !== null))
    problems.push(problem('invalid', 'stop', 'It both sets that and stops it.', 'Clear one of them.'));
  if (vendor !== null && body.payee === vendor)
    problems.push(problem('circular', 'payee', 'A vendor is not its own alternate.', 'Choose another.'));
  return problems;
}

export const vendorChange = defineDocumentType({
  name: 'vendor-change',
  title: 'Vendor change',
  description: 'Propose a new vendor, or change a vendor’s details or bank.',
  family: PAYABLES_FAMILY,
  prefix: 'VC',
  processingOnly: true,
  header,
  line: {},

  rules(body) {
    const { alike, replaces } = derivedPartOf<Compared>(body);
    const warnings = (['tax id', 'bank account', 'name', 'address'] as const).flatMap((what) => {
      const labels = alike.filter(({ because }) => because === what).map(({ label }) => label);
      const message = `${listed(labels)} ${labels.length > 1 ? 'have' : 'has'} ${what === 'name' ? 'a similar' : 'the same'} ${what}.`;
      return labels.length > 0
        ? [warning('possible_duplicate', null, message, 'Make sure that it is not a vendor that you already have.')]
        : [];
    });
    if (replaces !== null)
      warnings.push(
        warning(
          'bank_changed',
          'accountNumber',
          `This replaces the bank account ${replaces}.`,
          'Confirm it with the vendor, by a number that you already had.',
        ),
      );
    return [...completenessProblems(body), ...warnings];
  },

  facts(body, lookups) {
    const [vendor, payee, parent] = [body.vendor, body.payee, body.parent].map((code) => lookups.find(vendors, code));
    return {
      title: vendor ? `Change ${labelOf(vendor)}` : `Add ${body.name ?? 'a vendor'}`,
      party: vendor?.name ?? body.name,
      total: '0.00',
      charges: [],
      routeBy: [{ account: null, object: null, amount: '0.00', department: body.department }],
      payees: [
        ...[vendor, payee, parent].flatMap((one) => (one ? usersPaidAs(lookups, one) : [])),
        ...(body.user ? [body.user] : []),
      ],
      chargeDate: null,
      postOn: null,
      duplicate: null,
    };
  },

  postings: () => [],
});
