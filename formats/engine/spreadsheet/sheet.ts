import type { RowProblem } from '../../../domain/engine/imports/reading.ts';
import { MAX_CELL_LENGTH, MAX_COLUMNS, MAX_ROW_LENGTH, MAX_ROWS } from './limits.ts';
import { formatCount, UnreadableFile } from './problems.ts';

/** Clean text, empty when blank. Only a workbook has cells of the other kinds. */
export type Cell =
  | string
  | { readonly kind: 'number'; readonly text: string; readonly stored: string; readonly currency: string | null }
  | { readonly kind: 'date'; readonly text: string }
  | { readonly kind: 'error'; readonly text: string };

export interface Row {
  /** As a spreadsheet program shows it. */
  readonly number: number;
  readonly cells: readonly Cell[];
  readonly hidden?: boolean;
}

/** What CSV and XLSX have in common. A CSV file is one sheet without a name. */
export interface Sheet {
  readonly name: string | null;
  readonly hidden: boolean;
  /** Reads from the top on every call. Rows come in batches, since awaiting each one would dominate the cost. */
  batches(): AsyncIterable<readonly Row[]>;
}

export const textOf = (cell: Cell | undefined): string => (typeof cell === 'object' ? cell.text : (cell ?? ''));

export const isBlank = (row: Row): boolean => row.cells.every((cell) => cell === '');

export const filledCells = (row: Row): readonly Cell[] => row.cells.filter((cell) => cell !== '');

export function tooManyRows(): UnreadableFile {
  const message = `The file has more than ${formatCount(MAX_ROWS)} rows. Split it into smaller files.`;
  return new UnreadableFile('too_many_rows', message);
}

export function tooManyColumns(row: number): UnreadableFile {
  const message = `Row ${row} has more than ${MAX_COLUMNS} columns. Delete the columns that you do not need.`;
  return new UnreadableFile('too_many_columns', message, row);
}

export function rowTooLong(row: number): UnreadableFile {
  const message =
    `Row ${row} has a cell of more than ${formatCount(MAX_CELL_LENGTH)} characters, or more than ` +
    `${formatCount(MAX_ROW_LENGTH)} in all. Shorten it, or look for a quotation mark that is never closed.`;
  return new UnreadableFile('row_too_long', message, row);
}

export function withinLimits(row: Row): Row {
  if (row.cells.findLastIndex((cell) => cell !== '') >= MAX_COLUMNS) throw tooManyColumns(row.number);
  let rowLength = 0;
  for (const cell of row.cells) {
    const { length } = textOf(cell);
    rowLength += length;
    if (length > MAX_CELL_LENGTH || rowLength > MAX_ROW_LENGTH) throw rowTooLong(row.number);
  }
  return row;
}

export interface OpenFile {
  readonly sheets: readonly Sheet[];
  readonly warnings: readonly RowProblem[];
}
