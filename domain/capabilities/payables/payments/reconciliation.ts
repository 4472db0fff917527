import { addDays, type CalendarDate, daysBetween, formatDate } from '../../../engine/calendar.ts';
import { groupBy, unique } from '../../../engine/collections.ts';
import { type Amount, formatAmount, negate, toAmount, totalAmount } from '../../../engine/money.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { counted, listed } from '../../../engine/words.ts';
import { settingsOf } from '../settings.ts';
import { plainNumber } from './bank-files.ts';
import { type BankLine, CURRENCY } from './bank-line.ts';
import { labelOfPayment, type Payment } from './payment.ts';

/** A bank may take ACH money some days ahead, and checks go out some days before their date. */
const DAYS_EARLY = 7;
const ACH_DAYS_LATE = 14;
const MOST_SUGGESTIONS = 5;
const LONGEST_REFERENCE_IN_WORDS = 4;
const SHORTEST_REFERENCE_IN_TEXT = 4;

export interface Candidate
  extends Pick<
    Payment,
    'id' | 'method' | 'number' | 'reference' | 'member' | 'amount' | 'date' | 'status' | 'closedOn'
  > {
  readonly payeeName: string;
  readonly isPerson: boolean;
  readonly runNumber: number | null;
  /** The line that it is matched to. */
  readonly lineId: string | null;
}

/** What the bank may take as one debit: a check, a wire, or a batch or file of ACH entries. */
export interface Item {
  readonly label: string;
  /** Names it to a match by hand. */
  readonly selector: string;
  readonly amount: Amount;
  readonly date: CalendarDate;
  readonly payments: readonly Candidate[];
}

export const CAUSES = {
  amount_differs: 'Wrong amount',
  voided: 'Voided, but paid',
  stale: 'Stale, but paid',
  paid_twice: 'Paid twice',
  unknown_check: 'Not our check',
  too_early: 'Paid before its date',
  ambiguous: 'Several fit',
  fits: 'Ready to match',
  no_payment: 'No payment found',
  credit: 'Money in',
  currency: 'Another currency',
  no_bank: 'Not our account',
} as const;
export type Cause = keyof typeof CAUSES;

/** These can mean that money has been lost. */
export const isAlarming = (cause: Cause): boolean =>
  ['amount_differs', 'voided', 'stale', 'paid_twice', 'unknown_check', 'too_early'].includes(cause);

export interface Finding {
  readonly cause: Cause;
  readonly message: string;
  /** When it `fits`, the first is what it fits. */
  readonly suggestions: readonly Item[];
}

type Judged = Pick<BankLine, 'date' | 'amount' | 'currency' | 'checkNumber' | 'reference' | 'description'>;

export const NO_BANK: Finding = {
  cause: 'no_bank',
  message: 'Its file named no account of ours. Import the file again, and name the bank.',
  suggestions: [],
};

/** The bank debits an ACH entry even if it comes back later, so a returned one still has its line to meet. */
export const awaitsBank = ({ status, lineId }: Candidate): boolean =>
  lineId === null && (status === 'issued' || status === 'returned');

export const totalOf = (payments: readonly Pick<Candidate, 'amount'>[]): Amount => toAmount(totalAmount(payments));

export const secCodeOf = ({ isPerson }: Candidate) => (isPerson ? 'PPD' : 'CCD');

type Some = readonly [Candidate, ...Candidate[]];

const itemOf = (payments: Some, label: string, selector: string): Item => {
  return { label, selector, payments, amount: totalOf(payments), date: payments[0].date };
};

const selectorOf = ({ id, method, number }: Candidate): string => (method === 'outside' ? id : `${method} ${number}`);

const paidTogether = (payments: Some): Item =>
  itemOf(
    payments,
    `${labelOfPayment(payments[0])} to ${listed(unique(payments.map(({ payeeName }) => payeeName)), 2)}`,
    payments.map(selectorOf).join(', '),
  );

/** The whole file and each batch. An entry may have been voided before the file went, or after. */
function totalsOfRun(entries: Some): Item[] {
  const run = entries[0].runNumber;
  const batches = [...groupBy(entries, secCodeOf)];
  return [['', entries] as const, ...(batches.length > 1 ? batches : [])].flatMap(([code, all]) => {
    const [first, ...rest] = all.filter(({ status }) => status !== 'voided');
    const live: Some[] = first && rest.length + 1 < all.length ? [[first, ...rest]] : [];
    return [...live, all].map((some) =>
      itemOf(some, `Run ${run} (${counted(some.length, `${code || 'ACH'} entry`)})`, `run ${run} ${code}`.trim()),
    );
  });
}

/** Every way in which a line may cite a reference: `FW-2210 A` is found in `WIRE OUT REF:FW2210A`. */
function referencesCitedBy({ checkNumber, reference, description }: Judged): string[] {
  const words = `${reference ?? ''} ${description ?? ''}`.split(/[^A-Za-z0-9]+/);
  const phrases = words.flatMap((_, at) =>
    Array.from({ length: LONGEST_REFERENCE_IN_WORDS }, (_, more) =>
      plainNumber(words.slice(at, at + more + 1).join('')),
    ),
  );
  return unique([
    ...(checkNumber === null ? [] : [`${checkNumber}`, `CHECK${checkNumber}`]),
    plainNumber(reference ?? ''),
    ...phrases.filter((phrase) => phrase.length >= SHORTEST_REFERENCE_IN_TEXT),
  ]).filter(Boolean);
}

/** Many banks give a check's number only as a reference. */
export const possibleCheckOf = ({ checkNumber, reference }: Judged): number | null =>
  checkNumber ?? (/^0*\d{1,9}$/.test(reference ?? '') ? Number(reference) : null);

/** Says what each line of one bank pays, or why it pays nothing. */
export class Reconciler {
  readonly #books: Lookups;
  readonly #checks: ReadonlyMap<number | null, Item>;
  readonly #outside: ReadonlyMap<string, Item[]>;
  readonly #runTotals: ReadonlyMap<Amount, Item[]>;
  readonly #byAmount: ReadonlyMap<Amount, Item[]>;
  readonly #clearedOn = new Map<Candidate, CalendarDate>();

  constructor(lookups: Lookups, candidates: readonly Candidate[]) {
    const madeBy = (method: Payment['method']) => candidates.filter((payment) => payment.method === method);
    const alone = (payment: Candidate) => paidTogether([payment]);
    const runTotals = [...groupBy(madeBy('ach'), ({ runNumber }) => runNumber).values()].flatMap(totalsOfRun);
    // One wire may pay several vouchers, and a voucher of two members is two payments.
    const wires = groupBy(madeBy('outside'), ({ reference }) => plainNumber(reference ?? ''));
    const partsOf = (payments: Some): Item[] => {
      const [first, ...rest] = payments.filter(({ status }) => status === 'issued');
      return [...(first && rest.length > 0 ? [paidTogether([first, ...rest])] : []), ...payments.map(alone)];
    };
    this.#books = lookups;
    this.#checks = new Map(madeBy('check').map((check) => [check.number, alone(check)]));
    this.#outside = new Map([...wires].map(([reference, payments]) => [reference, partsOf(payments)]));
    this.#runTotals = groupBy(runTotals, ({ amount }) => amount);
    const onlyEntries = new Set(runTotals.flatMap(({ payments }) => (payments.length === 1 ? payments : [])));
    const entries = madeBy('ach').filter((entry) => !onlyEntries.has(entry));
    this.#byAmount = groupBy(
      [...this.#checks.values(), ...[...this.#outside.values()].flat(), ...runTotals, ...entries.map(alone)],
      ({ amount }) => amount,
    );
  }

  /** So that a later line of the same file cannot take it again. */
  take({ payments }: Item, on: CalendarDate): void {
    for (const payment of payments) this.#clearedOn.set(payment, on);
  }

  judge(line: Judged): Finding {
    if (line.currency !== CURRENCY)
      return {
        cause: 'currency',
        message: `It is in ${line.currency}, and payments are in ${CURRENCY}.`,
        suggestions: [],
      };
    if (!line.amount.startsWith('-')) return { cause: 'credit', message: this.#aboutCredit(line), suggestions: [] };
    const paid = negate(line.amount);
    const finding = this.#byNumber(line, paid) ?? this.#byTotal(line, paid);
    if (finding.cause === 'fits') return finding;
    const others = this.#nearestFirst(line, (this.#byAmount.get(paid) ?? []).filter(this.#isOpen));
    return { ...finding, suggestions: unique([...finding.suggestions, ...others]).slice(0, MOST_SUGGESTIONS) };
  }

  readonly #isOpen = ({ payments }: Item): boolean =>
    payments.every((payment) => awaitsBank(payment) && !this.#clearedOn.has(payment));

  #nearestFirst({ date }: Judged, items: readonly Item[]): Item[] {
    const distance = (item: Item) => Math.abs(daysBetween(item.date, date));
    return items.toSorted((a, b) => distance(a) - distance(b));
  }

  #aboutCredit({ amount }: Judged): string {
    const returned = this.#byAmount
      .get(amount)
      ?.find(({ payments }) => payments.every(({ status }) => status === 'returned'));
    return returned ? `It may be the return of ${returned.label}.` : 'A credit clears no payment.';
  }

  #byNumber(line: Judged, paid: Amount): Finding | undefined {
    const check = this.#checks.get(possibleCheckOf(line));
    const named = [
      ...(check && (line.checkNumber !== null || check.amount === paid) ? [check] : []),
      ...(this.#outside.size > 0 ? referencesCitedBy(line) : []).flatMap((cited) => this.#outside.get(cited) ?? []),
    ];
    const exact = named.filter(({ amount }) => amount === paid);
    const item = exact.find(this.#isOpen) ?? exact[0] ?? named.find(this.#isOpen) ?? named[0];
    if (item) return this.#against(line, paid, item);
    if (line.checkNumber === null) return undefined;
    return {
      cause: 'unknown_check',
      message: `No check ${line.checkNumber} was issued from this bank.`,
      suggestions: [],
    };
  }

  #byTotal(line: Judged, paid: Amount): Finding {
    const isTimely = ({ date }: Item) =>
      line.date >= addDays(date, -DAYS_EARLY) && line.date <= addDays(date, ACH_DAYS_LATE);
    const timely = this.#nearestFirst(line, (this.#runTotals.get(paid) ?? []).filter(isTimely));
    const open = timely.filter(this.#isOpen);
    const [item = timely[0], rival] = open;
    if (!item)
      return { cause: 'no_payment', message: 'It cites no payment, and is no run’s ACH total.', suggestions: [] };
    if (rival?.date !== item.date) return this.#against(line, paid, item);
    return {
      cause: 'ambiguous',
      message: `${item.label} and ${rival.label} have the same total and date.`,
      suggestions: open,
    };
  }

  #against(line: Judged, paid: Amount, item: Item): Finding {
    const found = (cause: Cause, message: string): Finding => ({
      cause,
      message,
      suggestions: this.#isOpen(item) ? [item] : [],
    });
    const { label, payments } = item;
    const undone = payments.find(({ status }) => status === 'voided' || status === 'stale');
    if (undone) {
      const what = payments.length > 1 ? `${labelOfPayment(undone)}, in ${label},` : label;
      const how = `${undone.status === 'stale' ? 'stale-dated' : 'voided'} on ${formatDate(undone.closedOn ?? undone.date)}`;
      const message = `${what} was ${how}, but the bank paid it. Make sure that its vouchers are not paid again.`;
      return found(undone.status === 'stale' ? 'stale' : 'voided', message);
    }
    const cleared = payments.find((payment) => !awaitsBank(payment) || this.#clearedOn.has(payment));
    if (cleared) {
      const on = formatDate(this.#clearedOn.get(cleared) ?? cleared.closedOn ?? cleared.date);
      return found('paid_twice', `${label} already cleared on ${on}, and the bank has paid it again.`);
    }
    if (item.amount !== paid)
      return found(
        'amount_differs',
        `${label} is for ${formatAmount(item.amount)}, but the bank paid ${formatAmount(paid)}.`,
      );
    if (line.date < addDays(item.date, -DAYS_EARLY))
      return found('too_early', `${label} is dated ${formatDate(item.date)}, well after the bank paid it.`);
    const check = payments.find(({ method }) => method === 'check');
    const goodUntil = check && addDays(check.date, settingsOf(this.#books, check.member).staleAfterDays);
    if (goodUntil && line.date > goodUntil)
      return found('stale', `${label} was good only until ${formatDate(goodUntil)}, but the bank paid it.`);
    return found('fits', `It fits ${label}.`);
  }
}
