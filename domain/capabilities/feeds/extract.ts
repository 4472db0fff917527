import { grossOf, type Line } from '../../engine/ledger/entry.ts';
import { type Money, money, sum, toAmount, ZERO } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { distinctProblems } from './check.ts';
import type { Feed } from './feed.ts';
import type { ControlTotals, HeldEntry, SentTotal } from './run.ts';
import { type Origin, sideOf } from './sources.ts';
import { Summary, type YearToDate } from './summary.ts';

const MOST_HELD_LISTED = 100;
const MOST_CAUSES = 5;

/** The lines of one entry in one fund. They balance, and are sent together or not at all. */
export interface WaitingEntry extends Required<Origin> {
  readonly entryId: string;
  readonly fund: string;
  readonly documentId: string | null;
  readonly lines: readonly (Line & { readonly number: number })[];
}

type Running = Omit<SentTotal, 'debit' | 'credit'> & Record<'debit' | 'credit', Money>;

/** The contents of one file, gathered an entry at a time. */
export class Extract {
  readonly feed: Feed;
  /** The first of those that broke the profile's rules. */
  readonly held: HeldEntry[] = [];
  heldCount = 0;
  #lines = 0;
  readonly #details: (readonly string[])[] = [];
  readonly #summary: Summary;
  readonly #totals = new Map<string, Running>();

  constructor(feed: Feed) {
    this.feed = feed;
    this.#summary = new Summary(feed);
  }

  /** About how many records it has so far. */
  get size(): number {
    return this.#details.length + this.#summary.size;
  }

  /** Returns whether it took the entry. If not, the entry is held. */
  offer(lookups: Lookups, entry: WaitingEntry): boolean {
    const records = entry.lines.map((line) => ({ line, ...this.feed.recordOf(lookups, entry, line) }));
    const problems = records.flatMap((record) => record.problems);
    if (problems.length === 0) {
      for (const { line, values } of records) this.#take(entry, line, values);
      return true;
    }
    if (++this.heldCount <= MOST_HELD_LISTED) {
      const { entryNumber, fund, date, description, documentId, documentNumber, lines } = entry;
      const causes = distinctProblems(problems, MOST_CAUSES).map(({ message }) => message);
      this.held.push({
        entryNumber,
        fund,
        date,
        description,
        documentId,
        documentNumber,
        debits: grossOf(lines),
        causes,
      });
    }
    return false;
  }

  #take(origin: Origin, { fund, gl, amount }: Line, values: readonly string[]): void {
    if (this.feed.profile.level === 'summary') this.#summary.add(origin, values, amount);
    else this.#details.push(values);
    const { fiscalYear } = origin;
    const key = `${fiscalYear} ${fund} ${gl}`;
    const total = this.#totals.get(key) ?? { fiscalYear, fund, gl, debit: ZERO, credit: ZERO };
    total[sideOf(amount)] = total[sideOf(amount)].plus(money(amount).abs());
    this.#totals.set(key, total);
    this.#lines++;
  }

  get added(): YearToDate {
    return this.#summary.added;
  }

  finish(sentBefore: YearToDate): { records: (readonly string[])[]; control: ControlTotals; totals: SentTotal[] } {
    const records = [...this.#details, ...this.#summary.records(sentBefore)];
    const totals = [...this.#totals.values()].map((total) => ({
      ...total,
      debit: toAmount(total.debit),
      credit: toAmount(total.credit),
    }));
    const control = {
      records: records.length,
      lines: this.#lines,
      debits: toAmount(sum(totals.map(({ debit }) => debit))),
      credits: toAmount(sum(totals.map(({ credit }) => credit))),
    };
    return { records, control, totals };
  }
}
