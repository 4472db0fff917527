import { type CalendarDate, formatDate } from '../../../engine/calendar.ts';
import { groupBy } from '../../../engine/collections.ts';
import { codingOf } from '../../../engine/ledger/coding.ts';
import { type Amount, formatAmount, type Money, money, sum, toAmount, totalAmount } from '../../../engine/money.ts';
import { Refusal } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import type { Vendor } from '../../payees/vendors.ts';
import { interestOf } from '../interest/interest.ts';
import type { Payable } from '../payable.ts';
import type { Payee } from '../payee.ts';
import { settingsOf } from '../settings.ts';
import type { Omission, Planned } from './payment.ts';

/** All that the amount field of an ACH entry holds. */
const MOST_BY_ACH = '99999999.99';

const PROPOSED = { number: null, reference: null, status: 'proposed', closedOn: null, reason: null } as const;

export interface RunTerms {
  /** What falls due by this day is paid. */
  readonly through: CalendarDate;
  readonly payOn: CalendarDate;
  readonly offersAch: boolean;
  /** By document: interest that an earlier, voided payment put on a voucher. */
  readonly vouchered: ReadonlyMap<string, Amount>;
  /** Why some lines of one document are not what was approved, if they are not. */
  departureOf(lines: Bill): Pick<Omission, 'cause' | 'reason'> | undefined;
}

/** One document's lines in one member. They are paid together or not at all. */
type Bill = readonly [Payable, ...Payable[]];

const discountOf = ({ discount, discountBy }: Payable, payOn: CalendarDate): Amount =>
  discountBy !== null && discountBy >= payOn ? discount : '0.00';

const netOf = (lines: readonly Payable[], payOn: CalendarDate): Money =>
  sum(lines.map((line) => money(line.amount).minus(discountOf(line, payOn))));

const omitted = (bill: Bill, cause: Omission['cause'], reason: string): Omission => ({
  documentId: bill[0].documentId,
  amount: toAmount(totalAmount(bill)),
  cause,
  reason,
});

function whyNot(bill: Bill, payee: Payee, { through, payOn, departureOf }: RunTerms): Omission | undefined {
  const [{ hold, lockedBy, status, payBy, priority, dueOn, discountBy }] = bill;
  if (status === 'in-run') return omitted(bill, 'busy', 'It is in another run.');
  if (lockedBy !== null) return omitted(bill, 'busy', 'Its reversal is routing.');
  if (hold !== null) return omitted(bill, 'held', hold);
  if (payBy === 'outside') return omitted(bill, 'outside', 'It is to be paid outside Countersign.');
  if (payee.obstacle !== null) return omitted(bill, 'vendor', payee.obstacle);
  const departure = departureOf(bill);
  if (departure) return omitted(bill, departure.cause, departure.reason);
  const savesDiscount = discountBy !== null && discountBy >= payOn && discountBy <= through;
  if (priority || savesDiscount || dueOn <= through || netOf(bill, payOn).lessThanOrEqualTo(0)) return undefined;
  return omitted(bill, 'early', `It is due on ${formatDate(dueOn)}.`);
}

/** A credit joins the payment of its own invoice, or the first that can bear it. If none can, they all become one. */
function withCredits(groups: Payable[][], credits: readonly Bill[], payOn: CalendarDate): Payable[][] {
  let payments = groups;
  for (const credit of credits) {
    const able = payments.filter((lines) => netOf([...lines, ...credit], payOn).greaterThanOrEqualTo(0));
    const host = able.find((lines) => lines.some(({ invoiceKey }) => invoiceKey === credit[0].invoiceKey)) ?? able[0];
    if (host) host.push(...credit);
    else payments = [[...payments.flat(), ...credit]];
  }
  return payments;
}

export function paymentOf(
  lookups: Lookups,
  { obstacle: _obstacle, ...payee }: Payee,
  lines: readonly Payable[],
  terms: Omit<RunTerms, 'through' | 'departureOf'>,
): Planned {
  const { payOn } = terms;
  const { member, vendor } = lines[0] as Payable;
  const interest = interestOf(lookups, lines, payOn, terms.vouchered);
  const amount = netOf(lines, payOn).plus(totalAmount(interest.filter(({ outcome }) => outcome === 'paid')));
  const returned = lines.find((line) => line.returnToDepartment);
  const enclosure = lines.find((line) => line.enclosure)?.enclosure ?? null;
  const needsPaper =
    returned || enclosure || lines.some(({ payBy }) => payBy === 'check') || amount.greaterThan(MOST_BY_ACH);
  const method = amount.isZero() ? 'offset' : payee.ach && terms.offersAch && !needsPaper ? 'ach' : 'check';
  return {
    method,
    member,
    vendor,
    payee,
    interest,
    enclosure,
    amount: toAmount(amount),
    date: payOn,
    lines: lines.map((payable) => {
      const { documentId, line, number, invoiceNumber, invoiceDate, description, fund, account, object } = payable;
      return {
        documentId,
        line,
        number,
        invoiceNumber,
        invoiceDate,
        description,
        fund,
        account,
        object,
        amount: payable.amount,
        discount: discountOf(payable, payOn),
      };
    }),
    priority: lines.some(({ priority }) => priority),
    returnTo: returned ? codingOf(lookups, returned.account).department : null,
    ...PROPOSED,
  };
}

/** An entry for nothing, which lets the bank say that an account is wrong before any money goes to it. */
export function prenoteOf(
  { code, name, address, email, employee, user }: Vendor,
  ach: Payee['ach'],
  member: string,
  date: CalendarDate,
): Planned {
  return {
    method: 'prenote',
    member,
    vendor: code,
    amount: '0.00',
    date,
    lines: [],
    interest: [],
    payee: { code, name, address, email, ach, isPerson: (employee ?? user) !== null, users: [] },
    priority: false,
    enclosure: null,
    returnTo: null,
    ...PROPOSED,
  };
}

function rateFault(lookups: Lookups, bill: Bill, { payOn }: RunTerms): Omission | undefined {
  try {
    interestOf(lookups, bill, payOn);
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return omitted(bill, 'rate', `${error.message} ${error.problems[0]?.remedy}`);
  }
}

/** The payments that one member makes to one vendor, and what it leaves out. No payment is ever negative. */
export function planPayments(
  lookups: Lookups,
  payee: Payee,
  owed: readonly Payable[],
  terms: RunTerms,
): { payments: Planned[]; omissions: Omission[] } {
  const { payOn } = terms;
  const judged = [
    ...groupBy(owed, (line) => `${line.documentId} ${line.status === 'in-run'} ${line.hold}`).values(),
  ].map((bill) => ({
    bill,
    omission: whyNot(bill, payee, terms) ?? rateFault(lookups, bill, terms),
  }));
  const omissions = judged.flatMap(({ omission }) => omission ?? []);
  const due = judged.filter(({ omission }) => !omission).map(({ bill }) => bill);
  const net = netOf(due.flat(), payOn);
  if (net.lessThan(0)) {
    const reason = `Credits are ${formatAmount(net.negated())} more than what is due to this vendor.`;
    return { payments: [], omissions: [...omissions, ...due.map((bill) => omitted(bill, 'credit', reason))] };
  }
  const isCredit = (bill: Bill) => netOf(bill, payOn).lessThan(0);
  const { separately } = settingsOf(lookups, owed[0]?.member ?? '');
  const together = groupBy(
    due.filter((bill) => !isCredit(bill)),
    ([line]) => (separately || line.enclosure || line.returnToDepartment ? line.documentId : line.payBy),
  );
  const groups = withCredits(
    [...together.values()].map((bills) => bills.flat()),
    due.filter(isCredit),
    payOn,
  );
  return { payments: groups.map((lines) => paymentOf(lookups, payee, lines, terms)), omissions };
}
