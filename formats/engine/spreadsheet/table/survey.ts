import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import type { ReadingOptions, RowProblem } from '../../../../domain/engine/imports/reading.ts';
import { MAX_TOTAL_ROWS } from '../limits.ts';
import { fileError, formatCount, quote, quoteAll, UnreadableFile, warningAt } from '../problems.ts';
import { filledCells, type Row, textOf } from '../sheet.ts';
import type { DecimalMark } from '../values/amounts.ts';
import type { DateOrder } from '../values/dates.ts';
import { AmountSurvey, type ByMark, DateSurvey } from './column-surveys.ts';
import { bodyBatches, type Header, SAMPLE_ROWS, type Table } from './find-table.ts';
import type { Mapping } from './mapping.ts';
import { misalignment, rowFilter } from './row-checks.ts';
import { isNoteShaped, totalShape } from './row-shapes.ts';
import { type Candidate, EMPTY_TALLY, judgeTotals, type Tally } from './totals.ts';

const MAX_NOTE_ROWS = 50;
const UNREADABLE = { '.': null, ',': null };

export type SurveyOptions = ReadingOptions & { readonly today: CalendarDate };

/** What only a pass over the whole table can tell. */
export interface Survey {
  readonly decimalMarks: ReadonlyMap<Header, DecimalMark | undefined>;
  readonly dateOrders: ReadonlyMap<Header, DateOrder | undefined>;
  readonly isRecord: (row: Row) => boolean;
  readonly recordCount: number;
  readonly firstRecords: readonly Row[];
  readonly problems: readonly RowProblem[];
}

/** A possible total, seen before the decimal marks are known. */
interface Sighting extends Omit<Candidate, 'stated' | 'tallies'> {
  readonly stated: readonly (ByMark<bigint | null> | undefined)[];
  readonly tallies: readonly ByMark<Tally>[];
}

export async function surveyTable(table: Table, mapping: Mapping, options: SurveyOptions): Promise<Survey> {
  const surveyor = new Surveyor(table, mapping, options);
  for await (const batch of bodyBatches(table)) {
    for (const row of batch) surveyor.visit(row);
  }
  return surveyor.finish();
}

class Surveyor {
  readonly #table: Table;
  readonly #mapping: Mapping;
  readonly #options: SurveyOptions;
  readonly #isSelected: (row: Row) => boolean;
  readonly #amounts: AmountSurvey[];
  readonly #dates: DateSurvey[];
  readonly #sightings: Sighting[] = [];
  readonly #firstSelected: Row[] = [];
  /** Rows that are notes unless a record follows them. */
  #notes: Row[] = [];
  #previous: Row | undefined;
  #lastOrdinaryRow = 0;
  #ordinaryCount = 0;
  #selectedCount = 0;
  #firstHiddenRow: number | undefined;

  constructor(table: Table, mapping: Mapping, options: SurveyOptions) {
    const headersOf = (type: string) =>
      mapping.columns.filter(({ wanted }) => wanted.type === type).map(({ header }) => header);
    this.#table = table;
    this.#mapping = mapping;
    this.#options = options;
    this.#isSelected = rowFilter(table, mapping.filters);
    this.#amounts = headersOf('amount').map((header) => new AmountSurvey(header));
    this.#dates = headersOf('date').map((header) => new DateSurvey(header, options.today));
  }

  visit(row: Row): void {
    const isSelected = this.#isSelected(row);
    if (isSelected) {
      this.#selectedCount++;
      if (row.hidden) this.#firstHiddenRow ??= row.number;
      if (this.#firstSelected.length < MAX_NOTE_ROWS) this.#firstSelected.push(row);
    }
    this.#classify(row, isSelected);
    this.#previous = row;
  }

  #classify(row: Row, isSelected: boolean): void {
    const { columns } = this.#mapping;
    const isAligned = misalignment(row, this.#table) === null;
    const shape = isAligned ? totalShape(row, this.#previous, columns) : null;
    const stated = this.#amounts.map((amounts) => (isAligned ? amounts.note(row, isSelected) : UNREADABLE));
    if (isAligned) for (const dates of this.#dates) dates.note(row, isSelected);

    if (shape) {
      const tallies = this.#amounts.map((amounts) => amounts.tallies);
      this.#sightings.push({ row: row.number, shape, isSelected, rowsAbove: this.#ordinaryCount, stated, tallies });
      if (this.#sightings.length > MAX_TOTAL_ROWS) throw tooManyTotals();
    } else if (this.#ordinaryCount > 0 && isNoteShaped(row, row.number > this.#lastOrdinaryRow + 1, columns)) {
      this.#notes = [...this.#notes.slice(1 - MAX_NOTE_ROWS), row];
    } else {
      this.#ordinaryCount++;
      this.#lastOrdinaryRow = row.number;
      this.#amounts.forEach((amounts, index) => {
        const cents = stated[index];
        if (cents) amounts.add(cents, isSelected);
      });
    }
  }

  finish(): Survey {
    const marks = this.#amounts.map((amounts) => ({ amounts, ...amounts.decide(this.#options.decimalMark) }));
    const orders = this.#dates.map((dates) => ({ dates, ...dates.decide(this.#options.dateOrder) }));
    const totals = this.#judgeTotals(marks.map(({ convention = '.' }) => convention));

    const lookalikes = this.#sightings.filter(({ row }) => !totals.totalRows.has(row));
    const lastRecordRow = Math.max(this.#lastOrdinaryRow, lookalikes.at(-1)?.row ?? 0);
    const notes = this.#notes.filter((row) => row.number > lastRecordRow);
    const skipped = new Set([...totals.totalRows, ...notes.map((row) => row.number)]);
    const recordCount =
      this.#selectedCount -
      notes.filter(this.#isSelected).length -
      this.#sightings.filter(({ row, isSelected }) => isSelected && skipped.has(row)).length;
    const isRecord = (row: Row) => !skipped.has(row.number) && this.#isSelected(row);

    return {
      decimalMarks: new Map(marks.map(({ amounts, convention }) => [amounts.header, convention])),
      dateOrders: new Map(orders.map(({ dates, convention }) => [dates.header, convention])),
      isRecord,
      recordCount,
      firstRecords: this.#firstSelected.filter(isRecord).slice(0, SAMPLE_ROWS),
      problems: [
        ...(recordCount === 0 ? [noRecords(this.#table, this.#mapping)] : []),
        ...[...marks, ...orders].flatMap((decision) => decision.problems),
        ...totals.problems,
        ...notes.map(skippedNote),
        ...(this.#firstHiddenRow ? [hiddenRows(this.#firstHiddenRow)] : []),
      ],
    };
  }

  #judgeTotals(marks: readonly DecimalMark[]) {
    const candidates = this.#sightings.map((sighting) => ({
      ...sighting,
      stated: marks.map((mark, index) => sighting.stated[index]?.[mark] ?? null),
      tallies: marks.map((mark, index) => sighting.tallies[index]?.[mark] ?? EMPTY_TALLY),
    }));
    const ends = this.#amounts.map(({ header, tallies }, index) => ({
      name: header.name,
      tally: tallies[marks[index] ?? '.'],
    }));
    return judgeTotals(candidates, ends);
  }
}

function noRecords({ headerRow, firstRows }: Table, { filters }: Mapping): RowProblem {
  if (filters.length === 0 || firstRows.length === 0) {
    return fileError('no_rows', `There are no records under the header in row ${headerRow.number}. Check the export.`);
  }
  const conditions = filters.map(({ header, value }) => {
    const examples = new Set(firstRows.map((row) => textOf(row.cells[header.index])));
    return `${quote(value)} in ${quote(header.name)} (the first rows have ${quoteAll([...examples])})`;
  });
  return fileError('no_matching_rows', `No row has ${conditions.join(' and ')}. Change the filter (--where).`);
}

function skippedNote(row: Row): RowProblem {
  const message = `Row ${row.number} (${quote(textOf(filledCells(row)[0]))}) was taken for a note and skipped.`;
  return warningAt({ row: row.number }, 'note_skipped', message);
}

function hiddenRows(row: number): RowProblem {
  const message = `Hidden rows, of which row ${row} is the first, were read too. To leave them out, delete them or filter (--where).`;
  return warningAt({ row }, 'hidden_rows', message);
}

function tooManyTotals(): UnreadableFile {
  const message = `More than ${formatCount(MAX_TOTAL_ROWS)} rows look like totals. Export the file without subtotals.`;
  return new UnreadableFile('too_many_totals', message);
}
