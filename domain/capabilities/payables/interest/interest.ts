import { isAgencyDay, nearestOpen } from '../../../engine/banking-days.ts';
import { addDays, type CalendarDate, daysBetween, formatDate, laterOf } from '../../../engine/calendar.ts';
import { groupBy } from '../../../engine/collections.ts';
import { codingOf } from '../../../engine/ledger/coding.ts';
import { type Amount, apportion, Money, money, sum, toAmount, totalAmount, ZERO } from '../../../engine/money.ts';
import { invalid } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { lineageOf } from '../../../engine/tables/organization.ts';
import { standingOf } from '../../../engine/tables/row.ts';
import type { Payable } from '../payable.ts';
import { type InterestPolicy, interestOverrides, interestPolicies, interestRates } from './tables.ts';

export interface Received {
  readonly invoiceOn: CalendarDate;
  readonly goodsOn: CalendarDate | null;
  readonly agreedDue: CalendarDate | null;
}

/** The last day on which it can be paid without interest. */
export function lastFreeDay(policy: InterestPolicy, { invoiceOn, goodsOn, agreedDue }: Received): CalendarDate {
  const start = goodsOn ? laterOf(invoiceOn, addDays(goodsOn, policy.acceptanceDays ?? 0)) : invoiceOn;
  const due = policy.termsPrevail && agreedDue ? agreedDue : addDays(start, policy.graceDays);
  return policy.dueShift ? nearestOpen(due, isAgencyDay, policy.dueShift === 'later' ? 1 : -1) : due;
}

function rateOn(lookups: Lookups, policy: InterestPolicy, day: CalendarDate): string {
  const row = lookups
    .all(interestRates)
    .find((rate) => rate.policy === policy.code && ['active', 'frozen'].includes(standingOf(rate, day)));
  if (row && !row.frozen) return row.percent;
  const subject = `The ${policy.name} interest rate for ${formatDate(day)}`;
  throw row
    ? invalid('rate_missing', null, `${subject} is not confirmed.`, 'Check it, and unfreeze it in the interest rates.')
    : invalid('rate_missing', null, `${subject} is missing.`, 'Add it to the interest rates.');
}

/** Exact, unless the policy cuts each line down to the cent. */
function interestOn(policy: InterestPolicy, principal: Amount, percent: string, daysLate: number): Money {
  const days = Math.min(daysLate, policy.mostDays ?? daysLate);
  const growthIn = (some: number) =>
    money(percent)
      .times(some)
      .dividedBy(100 * policy.daysInYear)
      .plus(1);
  const period = policy.compoundsAfter ?? days + 1;
  const growth = growthIn(period)
    .pow(Math.floor(days / period))
    .times(growthIn(days % period));
  // Rounded finely first, since a recurring decimal can leave a whole cent a hair short.
  const interest = growth.minus(1).times(principal).toDecimalPlaces(12);
  return policy.rounding === 'down' ? interest.toDecimalPlaces(2, Money.ROUND_DOWN) : interest;
}

/**
 * Seven levels. With the appropriation: by department, by program, and for the whole member. Then the same three
 * without it. Last, the account that was paid late.
 */
export function accountForInterest(lookups: Lookups, account: string, fiscalYear: number): string {
  const coding = codingOf(lookups, account);
  const lineage = lineageOf(lookups, coding.department).map(({ code }) => code);
  const [best] = lookups
    .all(interestOverrides)
    .filter((row) => row.member === coding.member && (row.fiscalYear ?? fiscalYear) === fiscalYear)
    .filter((row) =>
      (['appropriation', 'program'] as const).every((name) => (row[name] ?? coding[name]) === coding[name]),
    )
    .filter((row) => row.department === null || lineage.includes(row.department))
    .map((row) => ({
      row,
      level: (row.appropriation ? 1 : 4) + (row.department ? 0 : row.program ? 1 : 2),
      distance: lineage.indexOf(row.department ?? ''),
    }))
    .sort((a, b) => a.level - b.level || a.distance - b.distance || (b.row.fiscalYear ?? 0) - (a.row.fiscalYear ?? 0));
  return best?.row.account ?? account;
}

export const INTEREST_OUTCOMES = {
  noted: 'Below the threshold',
  voucher: 'On an interest voucher',
  paid: 'Paid with the invoice',
  refused: 'Refused',
} as const;

/** What one invoice earned. */
export interface Interest {
  readonly documentId: string;
  readonly invoiceNumber: string;
  readonly principal: Amount;
  readonly days: number;
  readonly percent: string;
  readonly amount: Amount;
  readonly outcome: keyof typeof INTEREST_OUTCOMES;
  readonly reason: string | null;
  readonly object: string;
  readonly charges: readonly { readonly account: string; readonly amount: Amount }[];
}

function ofInvoice(lookups: Lookups, lines: readonly Payable[], paidOn: CalendarDate, earlier: Money): Interest[] {
  const lead = lines.find(
    ({ interestFrom, amount }) => interestFrom !== null && interestFrom <= paidOn && !amount.startsWith('-'),
  );
  if (!lead?.interestFrom) return [];
  const policy = lookups.get(interestPolicies, lead.interestPolicy ?? '');
  const earned = lines.map((line) => {
    // A credit memo against the invoice is as late as the invoice is.
    const from = line.interestFrom ?? (line.amount.startsWith('-') ? lead.interestFrom : null);
    return from === null || from > paidOn
      ? ZERO
      : interestOn(policy, line.amount, rateOn(lookups, policy, from), daysBetween(from, paidOn) + 1);
  });
  const total = sum(earned).toDecimalPlaces(2).minus(earlier);
  if (total.lessThanOrEqualTo(0)) return [];

  const late = lines
    .map((line, index) => ({ line, weight: Money.max(ZERO, earned[index] ?? ZERO) }))
    .filter(({ weight }) => !weight.isZero());
  const byAccount = [...groupBy(late, ({ line }) => accountForInterest(lookups, line.account, line.fiscalYear))];
  const parts = apportion(
    total,
    byAccount.map(([, own]) => sum(own.map(({ weight }) => weight))),
  );
  const isOwed = lead.interest === 'forced' || total.greaterThanOrEqualTo(policy.threshold);
  return [
    {
      documentId: lead.documentId,
      invoiceNumber: lead.invoiceNumber,
      reason: lead.interestReason,
      object: policy.object,
      principal: toAmount(totalAmount(lines)),
      days: daysBetween(lead.interestFrom, paidOn) + 1,
      percent: rateOn(lookups, policy, lead.interestFrom),
      amount: toAmount(total),
      outcome:
        lead.interest === 'refused' ? 'refused' : !isOwed ? 'noted' : policy.paidBy === 'voucher' ? 'voucher' : 'paid',
      charges: byAccount
        .map(([account], index) => ({ account, amount: toAmount(parts[index] ?? ZERO) }))
        .filter(({ amount }) => amount !== '0.00'),
    },
  ];
}

/**
 * Summed for each of one vendor's invoices. One that comes to less than nothing is dropped. `vouchered` is what an
 * earlier payment of a document, since voided, has already put on an interest voucher.
 */
export function interestOf(
  lookups: Lookups,
  lines: readonly Payable[],
  paidOn: CalendarDate,
  vouchered: ReadonlyMap<string, Amount> = new Map(),
): Interest[] {
  return [...groupBy(lines, ({ invoiceKey }) => invoiceKey).values()].flatMap((own) => {
    const earlier = sum(
      [...groupBy(own, ({ documentId }) => documentId).keys()].map((id) => vouchered.get(id) ?? ZERO),
    );
    return ofInvoice(lookups, own, paidOn, earlier);
  });
}
