import { sha256 } from '../../engine/history/digest.ts';
import { type Amount, Money, money, negate, toAmount, ZERO } from '../../engine/money.ts';
import { type Feed, largestIn } from './feed.ts';
import { type Origin, SOURCES, sideOf } from './sources.ts';
import { isFigure } from './tables.ts';

/** By a digest of the fiscal year, side and coding of a summary record: the amount, with no sign. */
export type YearToDate = Readonly<Record<string, Amount>>;

interface Group {
  readonly values: readonly string[];
  readonly isCredit: boolean;
  readonly yearKey: string;
  total: Money;
}

/** Adds together the records of a period that differ only in amount. Debits and credits stay apart. */
export class Summary {
  readonly #feed: Feed;
  readonly #groups = new Map<string, Group>();

  constructor(feed: Feed) {
    this.#feed = feed;
  }

  get size(): number {
    return this.#groups.size;
  }

  #yearKeyOf(fiscalYear: number, side: string, values: readonly string[]): string {
    const coding = this.#feed.fields.flatMap(({ key, source }, index) =>
      values[index] && !(source && SOURCES[source].kind === 'time') ? [`${key}=${values[index]}`] : [],
    );
    return sha256(JSON.stringify([fiscalYear, side, coding.sort()])).slice(0, 32);
  }

  add({ fiscalYear, period }: Origin, given: readonly string[], amount: Amount): void {
    const values = this.#feed.fields.map((field, index) => (isFigure(field) ? '' : (given[index] ?? '')));
    const side = sideOf(amount);
    const key = JSON.stringify([fiscalYear, String(period).padStart(2, '0'), values, side]);
    const group = this.#groups.get(key) ?? {
      values,
      isCredit: side === 'credit',
      total: ZERO,
      yearKey: this.#yearKeyOf(fiscalYear, side, values),
    };
    group.total = group.total.plus(money(amount).abs());
    this.#groups.set(key, group);
  }

  /** What these add to the year, for later files to build on. */
  get added(): YearToDate {
    const added: Record<string, Amount> = {};
    for (const { yearKey, total } of this.#groups.values()) added[yearKey] = toAmount(total.plus(added[yearKey] ?? 0));
    return added;
  }

  /** In order of period and coding. A sum that is too large for its field goes in several records. */
  *records(sentBefore: YearToDate): Generator<string[]> {
    const { fields } = this.#feed;
    const largest = Money.min(...fields.filter(isFigure).map(largestIn));
    const soFar = { ...sentBefore };
    for (const [, { values, isCredit, yearKey, total }] of [...this.#groups].sort(([a], [b]) => (a < b ? -1 : 1))) {
      for (let left = total; !left.isZero(); left = left.minus(Money.min(left, largest))) {
        const amount = toAmount(Money.min(left, largest));
        const year = toAmount(money(amount).plus(soFar[yearKey] ?? 0));
        soFar[yearKey] = year;
        const figures: Readonly<Record<string, Amount>> = {
          amount,
          'signed-amount': isCredit ? negate(amount) : amount,
          'year-to-date': year,
        };
        yield fields.map(({ source }, index) => figures[source ?? ''] ?? values[index] ?? '');
      }
    }
  }
}
