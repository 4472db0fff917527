import type { RowProblem } from '../../../../domain/engine/imports/reading.ts';
import { columnLetters } from '../../column-letters.ts';
import { MAX_HEADER_SEARCH_ROWS, MAX_ROWS } from '../limits.ts';
import { mostCommon } from '../most-common.ts';
import { warningAt } from '../problems.ts';
import { filledCells, isBlank, type Row, type Sheet, textOf, tooManyRows } from '../sheet.ts';
import { headerKey, singleSpaced } from '../text.ts';

export const SAMPLE_ROWS = 5;

export interface Header {
  /** Unique in its table. */
  readonly name: string;
  /** Of the header as written, so that duplicates share it. */
  readonly key: string;
  readonly index: number;
}

/** The part of a sheet that lies under its header row. */
export interface Table {
  readonly sheet: Sheet;
  readonly headerRow: Row;
  readonly headers: readonly Header[];
  /** How many of the expected columns it has. */
  readonly fit: number;
  /** How many cells a row has as a rule, blank ones included. */
  readonly usualLength: number;
  readonly firstRows: readonly Row[];
  readonly warnings: readonly RowProblem[];
}

/** For each column that is expected, the keys of the headers that would do. */
export type ExpectedHeaders = readonly (readonly string[])[];

/** Null if the sheet is blank. */
export async function findTable(sheet: Sheet, expected: ExpectedHeaders): Promise<Table | null> {
  const top = await topRows(sheet);
  const usualWidth = mostCommon(top.map(widthOf).filter((width) => width > 1)) ?? 1;
  const isWide = (row: Row) => widthOf(row) > usualWidth / 2;

  // One match in a narrow row is more likely a caption, such as "Department: Biology".
  const [best] = top
    .map((row) => ({ row, fit: fitOf(row, expected) }))
    .filter(({ row, fit }) => fit > 1 || (fit === 1 && isWide(row)))
    .sort((a, b) => b.fit - a.fit);
  const headerRow = best?.row ?? top.find((row) => widthOf(row) >= usualWidth) ?? top[0];
  if (!headerRow) return null;

  const above = top.filter((row) => row.number < headerRow.number);
  const below = top.filter((row) => row.number > headerRow.number);
  const looksLikeData = (row: Row) => widthOf(row) > 1 && widthOf(row) > widthOf(headerRow) / 2;
  const message = `Row ${headerRow.number} was read as the header, and the rows above it were skipped. If they hold data, move the header above them.`;
  return {
    sheet,
    headerRow,
    headers: nameHeaders(headerRow, below),
    fit: best?.fit ?? 0,
    usualLength: mostCommon([headerRow, ...below].map((row) => row.cells.length).filter((length) => length > 1)) ?? 1,
    firstRows: below.slice(0, SAMPLE_ROWS),
    warnings: above.some(looksLikeData) ? [warningAt({ row: headerRow.number }, 'rows_above_header', message)] : [],
  };
}

/** The rows under the header, less blank rows and repeats of the header. */
export async function* bodyBatches({ sheet, headerRow }: Table): AsyncGenerator<readonly Row[]> {
  const headerTexts = headerRow.cells.map((cell) => singleSpaced(textOf(cell)).toLowerCase());
  const repeatsHeader = (row: Row) =>
    headerTexts.every((text, index) => singleSpaced(textOf(row.cells[index])).toLowerCase() === text);
  for await (const batch of sheet.batches()) {
    if ((batch.at(-1)?.number ?? 0) > headerRow.number + MAX_ROWS) throw tooManyRows();
    yield batch.filter((row) => row.number > headerRow.number && !isBlank(row) && !repeatsHeader(row));
  }
}

async function topRows(sheet: Sheet): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of sheet.batches()) {
    rows.push(...batch.filter((row) => !isBlank(row)).slice(0, MAX_HEADER_SEARCH_ROWS - rows.length));
    if (rows.length === MAX_HEADER_SEARCH_ROWS) break;
  }
  return rows;
}

const widthOf = (row: Row): number => filledCells(row).length;

function fitOf(row: Row, expected: ExpectedHeaders): number {
  const keys = new Set(filledCells(row).map((cell) => headerKey(textOf(cell))));
  return expected.filter((accepted) => accepted.some((key) => keys.has(key))).length;
}

/** A column without a header is named for its letter if it holds anything, and is left out if not. */
function nameHeaders(headerRow: Row, below: readonly Row[]): Header[] {
  const lastIndex = headerRow.cells.findLastIndex((cell) => cell !== '');
  const taken = new Set<string>();
  return headerRow.cells.slice(0, lastIndex + 1).flatMap((cell, index) => {
    if (cell === '' && below.every((row) => textOf(row.cells[index]) === '')) return [];
    const written = singleSpaced(textOf(cell)) || `Column ${columnLetters(index)}`;
    let name = written;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${written} (${copy})`;
    taken.add(name.toLowerCase());
    return { name, key: headerKey(written), index };
  });
}
