import type { CalendarDate } from '../../../engine/calendar.ts';
import { groupBy } from '../../../engine/collections.ts';
import { choice, date, optional, reference, text } from '../../../engine/fields.ts';
import type { Amount } from '../../../engine/money.ts';

export const LINE_STATUSES = { unmatched: 'Not matched', matched: 'Matched', explained: 'Explained' } as const;

/** One transaction on a statement. Long numbers in its text are masked. */
export interface BankLine {
  readonly id: string;
  readonly importId: string | null;
  /** Null if its account is none of ours. */
  readonly bank: string | null;
  /** Masked. */
  readonly account: string | null;
  readonly date: CalendarDate;
  /** Negative for a debit. */
  readonly amount: Amount;
  readonly currency: string;
  readonly checkNumber: number | null;
  readonly reference: string | null;
  readonly description: string | null;
  readonly status: keyof typeof LINE_STATUSES;
  /** What a person said when they matched or explained it. */
  readonly reason: string | null;
}

/** With what it takes to know it again. The digests are keyed, so they give no number away. */
export interface KnownLine extends BankLine {
  readonly format: string;
  readonly accountDigest: string;
  /** Of the bank's id for it or, without one, of all its text. */
  readonly digest: string;
}

export const CURRENCY = 'USD';

export const BANK_FILTER = { bank: optional(reference('Bank', 'banks')) };

export const LINE_FILTER = {
  ...BANK_FILTER,
  status: optional(choice('Status', LINE_STATUSES)),
  side: optional(choice('Direction', { debit: 'Money out', credit: 'Money in' })),
  search: optional(text('Words or check number', 100)),
  whose: optional(choice('Account', { ours: 'One of our banks', unknown: 'None of our banks' })),
  from: optional(date('From')),
  to: optional(date('To')),
};

export const MATCH_FIELDS = {
  payments: text('Payments', 4000, {
    hint: 'Such as check 1001, ACH 12, run 3, run 3 PPD, or the reference of a wire. Put commas between several.',
  }),
  reason: optional(text('Reason', 500, { hint: 'Needed if the amounts differ.' })),
};

export const EXPLAIN_FIELDS = {
  explanation: text('Explanation', 500, { hint: 'Such as a deposit or a bank fee, and where it is booked.' }),
};

/**
 * Pairs the lines of a file with those that earlier files brought, one to one, so that two identical lines in one file
 * both count. Formats word a transaction differently, so across them only the day, amount and check number can tell.
 */
export function pairWithKnown<Line extends KnownLine>(incoming: readonly Line[], known: readonly KnownLine[]) {
  const pairs = new Map<Line, KnownLine>();
  const taken = new Set<KnownLine>();
  function pairBy(likeness: (line: KnownLine) => unknown, allows: (line: KnownLine, other: KnownLine) => boolean) {
    const keyOf = (line: KnownLine) => `${line.date} ${line.amount} ${likeness(line)}`;
    const free = groupBy(
      known.filter((line) => !taken.has(line)),
      keyOf,
    );
    for (const line of incoming.filter((one) => !pairs.has(one))) {
      const alike: KnownLine[] = free.get(keyOf(line)) ?? [];
      const at = alike.findLastIndex((other) => allows(line, other));
      const [twin] = at === -1 ? [] : alike.splice(at, 1);
      if (!twin) continue;
      taken.add(twin);
      pairs.set(line, twin);
    }
  }
  pairBy(
    ({ digest }) => digest,
    () => true,
  );
  pairBy(
    ({ checkNumber }) => checkNumber,
    (line, other) => line.format !== other.format,
  );
  pairBy(
    () => '',
    (line, other) => line.format !== other.format && (line.checkNumber === null || other.checkNumber === null),
  );
  return pairs;
}
