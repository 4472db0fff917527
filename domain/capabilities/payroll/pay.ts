import type { CalendarDate } from '../../engine/calendar.ts';
import type { Reference } from '../../engine/fields.ts';
import type { Charge } from '../../engine/ledger/entry.ts';
import { type Amount, Money, money, negate, shares, sum, toAmount, totalAmount } from '../../engine/money.ts';
import type { BenefitCode } from './benefit-tables.ts';
import type { EarningKind } from './earning-tables.ts';

// These are stored as JSON, in payroll lines and in transfers. Fields may be added, but not changed.

/** Where something is charged, and which bank pays it. */
export interface Funding {
  readonly member: string;
  readonly account: string;
  readonly object: string;
  readonly bank: string;
  readonly isState: boolean;
}

export interface ChargedBenefit extends Funding {
  readonly benefit: BenefitCode;
  readonly chargeCode: number;
  /** What it costs the employer, and how much of that its charge code puts on our books. */
  readonly cost: Amount;
  readonly charged: Amount;
}

/** Gross pay on one account, with the benefits that follow it. */
export interface Pay extends Funding {
  readonly aa: string;
  readonly project: string | null;
  readonly task: string | null;
  readonly gross: Amount;
  /** The earnings on which retirement is reckoned. */
  readonly covered: Amount;
  readonly benefits: readonly ChargedBenefit[];
}

/** What stays true of pay wherever it is moved. */
export interface Earning {
  readonly employee: string;
  readonly payPeriod: CalendarDate;
  readonly payCycle: string;
  readonly position: string | null;
  readonly titleCode: string | null;
  readonly earningCode: string;
  readonly kind: EarningKind;
}

/** A posted line, less what has been moved off it. */
export interface PostedPay extends Pay, Earning {
  readonly id: string;
  /** Its place among the employee's lines for the period. */
  readonly line: number;
}

/** Pay before anything says where its benefits go. */
export interface Cost {
  readonly gross: Amount;
  readonly covered: Amount;
  readonly benefits: readonly { readonly benefit: BenefitCode; readonly cost: Amount }[];
}

const RETIREMENT_CAP = '0.05';

/** How much of a benefit's cost a charge code puts on our books. The state pays the rest directly. */
export function chargedUnder(chargeCode: number, cost: Amount, covered: Amount): Amount {
  if (chargeCode === 0) return '0.00';
  if (chargeCode < 4) return cost;
  const portion = money(cost)
    .abs()
    .dividedBy(chargeCode >= 6 ? 2 : 1);
  const charged = toAmount(Money.min(portion, money(covered).abs().times(RETIREMENT_CAP)));
  return money(cost).isNegative() ? negate(charged) : charged;
}

/** Parts of some pay, each on the same coding, with every benefit in the same proportion as the gross. */
export function sharesOf<Whole extends Cost>(whole: Whole, fractions: readonly Money[], isAll: boolean): Whole[] {
  const split = (amount: Amount) => shares(amount, fractions, isAll);
  const [gross, covered] = [split(whole.gross), split(whole.covered)];
  const benefits = whole.benefits.map((one) => ({
    one,
    cost: split(one.cost),
    charged: 'charged' in one && split(String(one.charged)),
  }));
  return fractions.map((_, index) => ({
    ...whole,
    gross: gross[index],
    covered: covered[index],
    benefits: benefits.map(({ one, cost, charged }) => ({
      ...one,
      cost: cost[index],
      ...(charged && { charged: charged[index] }),
    })),
  }));
}

export const negated = (pay: Pay): Pay => ({
  ...pay,
  gross: negate(pay.gross),
  covered: negate(pay.covered),
  benefits: pay.benefits.map((one) => ({ ...one, cost: negate(one.cost), charged: negate(one.charged) })),
});

/** The sum of a line and of the negative lines that moved parts off it. They share its coding and its benefits. */
export function netOf<Line extends Pay>(line: Line, reductions: readonly Pay[]): Line {
  const net = (amountOf: (pay: Pay) => Amount | undefined) =>
    toAmount(sum([line, ...reductions].map((pay) => amountOf(pay) ?? '0')));
  return {
    ...line,
    gross: net((pay) => pay.gross),
    covered: net((pay) => pay.covered),
    benefits: line.benefits.map((one, index) => ({
      ...one,
      cost: net((pay) => pay.benefits[index]?.cost),
      charged: net((pay) => pay.benefits[index]?.charged),
    })),
  };
}

/** One amount of some pay: its gross, with no benefit, or what is charged of one benefit. */
export interface Component extends Funding {
  readonly benefit: BenefitCode | null;
  readonly amount: Amount;
}

export function componentsOf(pay: Pay): Component[] {
  const component = (
    { member, account, object, bank, isState }: Funding,
    benefit: BenefitCode | null,
    amount: Amount,
  ) => {
    return { member, account, object, bank, isState, benefit, amount };
  };
  const all = [component(pay, null, pay.gross), ...pay.benefits.map((one) => component(one, one.benefit, one.charged))];
  return all.filter(({ amount }) => !money(amount).isZero());
}

export const totalOf = (pay: Pay): Amount => toAmount(totalAmount(componentsOf(pay)));

export const chargeOf = ({ account, object, amount }: Component): Charge => ({ account, object, amount, memo: null });

export const referencesOfPay = (pay: Pay): Reference[] =>
  [pay, ...pay.benefits].flatMap(({ account, object, bank }) => [
    { table: 'accounts', code: account },
    { table: 'objects', code: object },
    { table: 'banks', code: bank },
  ]);
