import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import type { RowProblem } from '../../../../domain/engine/imports/reading.ts';
import { type Row, textOf } from '../sheet.ts';
import { DECIMAL_MARKS, type DecimalMark, interpretAmount } from '../values/amounts.ts';
import { DATE_ORDERS, type DateOrder, dateInterpreter } from '../values/dates.ts';
import { ConventionEvidence, CurrencyEvidence } from '../values/evidence.ts';
import type { Meaning } from '../values/interpretation.ts';
import type { Header } from './find-table.ts';
import { EMPTY_TALLY, type Tally } from './totals.ts';

export type ByMark<Value> = Readonly<Record<DecimalMark, Value>>;

interface Decision<Convention> {
  readonly convention: Convention | undefined;
  readonly problems: readonly RowProblem[];
}

const toCents = (meaning: Meaning): bigint | null =>
  typeof meaning === 'string' ? BigInt(meaning.replace('.', '')) : null;

function plus({ all, selected, unreadableCount }: Tally, cents: bigint | null, isSelected: boolean): Tally {
  if (cents === null) return { all, selected, unreadableCount: unreadableCount + 1 };
  return { all: all + cents, selected: isSelected ? selected + cents : selected, unreadableCount };
}

/** Learns a column's decimal mark and currency. Until the mark is known, it adds up under both. */
export class AmountSurvey {
  readonly header: Header;
  tallies: ByMark<Tally> = { '.': EMPTY_TALLY, ',': EMPTY_TALLY };
  readonly #marks = new ConventionEvidence(DECIMAL_MARKS);
  readonly #currencies = new CurrencyEvidence();

  constructor(header: Header) {
    this.header = header;
  }

  /** Takes the row's cell as evidence, and returns its cents: null if unreadable, undefined if blank. */
  note(row: Row, isSelected: boolean): ByMark<bigint | null> | undefined {
    const cell = row.cells[this.header.index];
    if (!cell) return undefined;
    const interpretation = interpretAmount(cell);
    const witness = { row: row.number, text: textOf(cell) };
    this.#marks.note(interpretation, witness, isSelected);
    if (isSelected && interpretation.currency) this.#currencies.note(interpretation.currency, witness);
    return { '.': toCents(interpretation['.']), ',': toCents(interpretation[',']) };
  }

  add(cents: ByMark<bigint | null>, isSelected: boolean): void {
    const { '.': byPoint, ',': byComma } = this.tallies;
    this.tallies = { '.': plus(byPoint, cents['.'], isSelected), ',': plus(byComma, cents[','], isSelected) };
  }

  decide(given: DecimalMark | undefined): Decision<DecimalMark> {
    const { convention = given, problem } = given ? {} : this.#marks.decide(this.header.name);
    return { convention, problems: [...(problem ? [problem] : []), ...this.#currencies.problems(this.header.name)] };
  }
}

/** Learns whether a column puts the day or the month first. */
export class DateSurvey {
  readonly header: Header;
  readonly #orders = new ConventionEvidence(DATE_ORDERS);
  readonly #interpret: ReturnType<typeof dateInterpreter>;

  constructor(header: Header, today: CalendarDate) {
    this.header = header;
    this.#interpret = dateInterpreter(today);
  }

  note(row: Row, isSelected: boolean): void {
    const text = textOf(row.cells[this.header.index]);
    this.#orders.note(this.#interpret(text), { row: row.number, text }, isSelected);
  }

  decide(given: DateOrder | undefined): Decision<DateOrder> {
    const { convention = given, problem } = given ? {} : this.#orders.decide(this.header.name);
    return { convention, problems: problem ? [problem] : [] };
  }
}
