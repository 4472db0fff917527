import type { RowProblem } from '../../../../domain/engine/imports/reading.ts';
import { formatAmount, money } from '../../../../domain/engine/money.ts';
import { errorAt, formatCount, quote, warningAt } from '../problems.ts';
import type { TotalShape } from './row-shapes.ts';

const REPORTED_PER_KIND = 10;

/** A running sum of one amount column, in cents. */
export interface Tally {
  readonly all: bigint;
  /** Of the rows that pass the filter. */
  readonly selected: bigint;
  readonly unreadableCount: number;
}

export const EMPTY_TALLY: Tally = { all: 0n, selected: 0n, unreadableCount: 0 };

/** A row that looks like a total. Its tallies and row count cover the ordinary rows above it. */
export interface Candidate {
  readonly row: number;
  readonly shape: TotalShape;
  readonly isSelected: boolean;
  readonly rowsAbove: number;
  /** By amount column: null where the row states no amount. */
  readonly stated: readonly (bigint | null)[];
  readonly tallies: readonly Tally[];
}

export interface AmountColumnEnd {
  readonly name: string;
  readonly tally: Tally;
}

/** One column's sums so far. A total may cover everything since the top or since any earlier total. */
class RunningSums {
  readonly #column: AmountColumnEnd;
  /** The sum at each earlier total, with the number of rows above it. */
  readonly #starts = new Map<bigint, number>([[0n, 0]]);
  #lastStart = 0n;
  /** Candidates that proved to be records, which the tallies leave out. */
  #carried = { all: 0n, selected: 0n };

  constructor(column: AmountColumnEnd) {
    this.#column = column;
  }

  /** How many rows add up to the amount; null if no run of them does. */
  rowsCovered(stated: bigint, tally: Tally, rowsAbove: number): number | null {
    const { all, selected } = this.#column.tally;
    // A total may also head its table.
    if (rowsAbove === 0) return stated === all || stated === selected ? 0 : null;
    const start = this.#starts.get(tally.all + this.#carried.all - stated);
    if (start !== undefined) return rowsAbove - start;
    return stated === tally.selected + this.#carried.selected ? rowsAbove : null;
  }

  mismatch({ row, shape }: Candidate, stated: bigint, tally: Tally, rowsAbove: number): RowProblem {
    const { name: column, tally: end } = this.#column;
    const sum = rowsAbove === 0 ? end.all : tally.all + this.#carried.all;
    const sinceLast = this.#lastStart === 0n ? '' : ` (${show(sum - this.#lastStart)} since the last total)`;
    const finding = `Row ${row} (${quote(shape.label)}) gives ${show(stated)} for ${quote(column)}, but the rows add up to ${show(sum)}${sinceLast}`;
    if ((rowsAbove === 0 ? end : tally).unreadableCount > 0) {
      return warningAt({ row, column }, 'total_unchecked', `${finding}, not counting amounts that cannot be read.`);
    }
    const remedy = 'Look for missing or changed rows, or correct or delete the total.';
    return errorAt({ row, column }, 'total_mismatch', `${finding}. ${remedy}`);
  }

  closeRun(tally: Tally, rowsAbove: number): void {
    this.#lastStart = tally.all + this.#carried.all;
    if (!this.#starts.has(this.#lastStart)) this.#starts.set(this.#lastStart, rowsAbove);
  }

  carry(cents: bigint, isSelected: boolean): void {
    const { all, selected } = this.#carried;
    this.#carried = { all: all + cents, selected: isSelected ? selected + cents : selected };
  }
}

const show = (cents: bigint): string => formatAmount(money(String(cents)).dividedBy(100));

/** Tells totals from records that only look like them, and checks the totals against their rows. */
export function judgeTotals(candidates: readonly Candidate[], columns: readonly AmountColumnEnd[]) {
  const sumsByColumn = columns.map((column) => new RunningSums(column));
  const totalRows = new Set<number>();
  const problems: RowProblem[] = [];
  let recordCount = 0;

  for (const candidate of candidates) {
    const { row, shape } = candidate;
    const rowsAbove = candidate.rowsAbove + recordCount;
    const cells = sumsByColumn.map((sums, index) => ({
      sums,
      tally: candidate.tallies[index] ?? EMPTY_TALLY,
      stated: candidate.stated[index] ?? null,
    }));
    const claims = cells.flatMap(({ sums, tally, stated }) =>
      stated === null ? [] : { sums, tally, stated, covered: sums.rowsCovered(stated, tally, rowsAbove) },
    );
    const covered = claims.length === 0 ? 0 : Math.min(...claims.map((claim) => claim.covered ?? 0));

    if (isTotal(shape, covered)) {
      totalRows.add(row);
      problems.push(skippedAsTotal(candidate));
      for (const claim of claims.filter((each) => each.covered === null)) {
        problems.push(claim.sums.mismatch(candidate, claim.stated, claim.tally, rowsAbove));
      }
      for (const { sums, tally } of cells) sums.closeRun(tally, rowsAbove);
    } else {
      recordCount++;
      for (const { sums, stated } of claims) sums.carry(stated, candidate.isSelected);
      const isDoubtful = shape.label !== '' && !shape.isIncomplete && (!shape.isDated || covered > 1);
      if (isDoubtful && candidate.isSelected) problems.push(keptAsRecord(candidate));
    }
  }
  return { totalRows, problems: abridge(problems) };
}

function isTotal({ isPlainlyLabelled, isBare, isIncomplete, isDated }: TotalShape, rowsCovered: number): boolean {
  if (isPlainlyLabelled && isBare) return true;
  if (isDated && !isIncomplete) return false;
  // Two equal amounts in a row are common, so a row that could be a record must add up more than one.
  return rowsCovered >= (isIncomplete && (isBare || isPlainlyLabelled) ? 1 : 2);
}

function skippedAsTotal({ row, shape }: Candidate): RowProblem {
  const label = shape.label && ` (${quote(shape.label)})`;
  return warningAt({ row }, 'total_row_skipped', `Row ${row}${label} was taken for a total and skipped.`);
}

function keptAsRecord({ row, shape }: Candidate): RowProblem {
  const message = `Row ${row} (${quote(shape.label)}) was read as a record. If it is a total, delete it.`;
  return warningAt({ row }, 'possible_total', message);
}

/** A report can have thousands of subtotals. */
function abridge(problems: readonly RowProblem[]): RowProblem[] {
  return [...new Set(problems.map((found) => found.code))].flatMap((code) => {
    const alike = problems.filter((found) => found.code === code);
    const last = alike[REPORTED_PER_KIND - 1];
    if (!last || alike.length === REPORTED_PER_KIND) return alike;
    const message = `${last.message} The same goes for ${formatCount(alike.length - REPORTED_PER_KIND)} more.`;
    return [...alike.slice(0, REPORTED_PER_KIND - 1), { ...last, message }];
  });
}
