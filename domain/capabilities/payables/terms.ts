import { addDays, addMonths, type CalendarDate, earlierOf } from '../../engine/calendar.ts';
import { boolean, choice, date, optional, percent, text, type Values } from '../../engine/fields.ts';
import { codingOf } from '../../engine/ledger/coding.ts';
import { money, toAmount } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { mainVendorOf, percentProblems, vendors } from '../payees/vendors.ts';
import { lastFreeDay } from './interest/interest.ts';
import { interestPolicies } from './interest/tables.ts';
import { comparable, type Invoice } from './invoice.ts';
import { INTEREST_TREATMENTS, PAY_BY, type Payable } from './payable.ts';
import { settingsOf } from './settings.ts';

const seldom = (hint?: string) => ({ rare: true, hint });

/** When and how a voucher is to be paid. */
export const TERMS_FIELDS = {
  receivedOn: optional(date('Invoice received on', seldom('If blank, its own date. Interest counts from this.'))),
  goodsOn: optional(date('Goods received on', seldom('If blank, when its order was last received.'))),
  dueDate: optional(date('Due date', seldom('If blank, by the vendor’s terms.'))),
  discountPercent: optional(percent('Discount percent', seldom('If blank, the vendor’s.'))),
  discountBy: optional(date('Discount if paid by', seldom())),
  payBy: optional(choice('Pay by', PAY_BY, seldom('If blank, by ACH where the vendor has it.'))),
  priority: boolean('Priority', seldom('Paid in the next run, and printed first.')),
  enclosure: optional(text('Enclosure', 100, seldom('What goes with it. It gets a check of its own.'))),
  returnToDepartment: boolean('Return the check to the department', seldom()),
  hold: optional(text('Hold payment because', 200, seldom('It posts, but waits until payables releases it.'))),
  interest: optional(choice('Late-payment interest', INTEREST_TREATMENTS, seldom('If blank, as the policy says.'))),
  interestReason: optional(text('Reason about interest', 200, seldom('Such as a dispute.'))),
};

export type Termed = Invoice &
  Partial<Values<typeof TERMS_FIELDS>> & { readonly invoiceNumber: string; readonly invoiceDate: CalendarDate };

export function termsProblems(lookups: Lookups, terms: Termed): Problem[] {
  const { discountPercent = null, discountBy, interest, interestReason } = terms;
  const problems = percentProblems(discountPercent, 'discountPercent');
  if (
    discountPercent !== null &&
    !money(discountPercent).isZero() &&
    !discountBy &&
    lookups.get(vendors, terms.vendor).discountDays === null
  )
    problems.push(problem('required', 'discountBy', 'A discount needs a last day.', 'Fill it in.'));
  if (interest && !interestReason)
    problems.push(
      problem('reason_required', 'interestReason', 'That choice about interest needs a reason.', 'Say why.'),
    );
  for (const field of ['receivedOn', 'goodsOn'] as const) {
    const day = terms[field] ?? lookups.today;
    if (day > lookups.today) problems.push(problem('future_date', field, 'That date is in the future.', 'Correct it.'));
    // A slip in the year would otherwise earn years of interest.
    if (day < addMonths(lookups.today, -120))
      problems.push(problem('too_old', field, 'That date is over ten years ago.', 'Correct it.'));
  }
  return problems;
}

/** The policy that a member pays an invoice under, and the first day that would cost interest. */
export function interestTermsOf(
  lookups: Lookups,
  terms: Termed,
  member: string,
): Pick<Payable, 'interestPolicy' | 'interestFrom'> {
  const vendor = lookups.get(vendors, terms.vendor);
  const policy = lookups.find(interestPolicies, settingsOf(lookups, member).interestPolicy);
  const isExempt =
    terms.interest === 'exempt' ||
    vendor.employee !== null ||
    mainVendorOf(lookups, vendor).interestExempt ||
    vendor.interestExempt;
  if (!policy || (isExempt && terms.interest !== 'forced')) return { interestPolicy: null, interestFrom: null };
  const received = {
    invoiceOn: terms.receivedOn ?? terms.invoiceDate,
    goodsOn: terms.goodsOn ?? null,
    agreedDue: terms.dueDate ?? null,
  };
  return { interestPolicy: policy.code, interestFrom: addDays(lastFreeDay(policy, received), 1) };
}

/** The debts that an invoice makes as it posts. */
export function payablesOf(
  lookups: Lookups,
  { id, number }: { id: string; number: string },
  terms: Termed,
  postedOn: CalendarDate,
): Payable[] {
  const { invoiceNumber, invoiceDate } = terms;
  const vendor = lookups.get(vendors, terms.vendor);
  const discountBy =
    terms.discountBy ?? (vendor.discountDays === null ? null : addDays(invoiceDate, vendor.discountDays));
  const rate = money(discountBy ? (terms.discountPercent ?? vendor.discountPercent ?? '0') : '0').dividedBy(100);
  return terms.lines.map(({ account, object, amount, description }, index) => {
    const { member, fund, bank } = codingOf(lookups, account);
    const interest = interestTermsOf(lookups, terms, member);
    const byTerms = terms.dueDate ?? addDays(invoiceDate, vendor.netDays ?? settingsOf(lookups, member).netDays);
    return {
      documentId: id,
      line: index + 1,
      number,
      vendor: vendor.code,
      invoiceNumber,
      invoiceDate,
      invoiceKey: comparable(invoiceNumber),
      member,
      fund,
      bank,
      account,
      object,
      amount,
      postedOn,
      ...interest,
      description: description ?? terms.description,
      fiscalYear: lookups.periodOf(postedOn).fiscalYear,
      dueOn: interest.interestFrom ? earlierOf(byTerms, addDays(interest.interestFrom, -1)) : byTerms,
      discount: toAmount(rate.times(amount).toDecimalPlaces(2)),
      discountBy: rate.isZero() ? null : discountBy,
      interest: terms.interest ?? null,
      interestReason: terms.interestReason ?? null,
      payBy: terms.payBy ?? null,
      priority: terms.priority ?? false,
      enclosure: terms.enclosure ?? null,
      returnToDepartment: terms.returnToDepartment ?? false,
      status: 'outstanding',
      hold: terms.hold ?? null,
      lockedBy: null,
      paymentId: null,
    };
  });
}
