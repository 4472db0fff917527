import type { RowProblem } from '../../../../domain/engine/imports/reading.ts';
import { errorAt, quote } from '../problems.ts';
import { type Row, textOf } from '../sheet.ts';
import { valueKey } from '../text.ts';
import type { Table } from './find-table.ts';
import type { Filter } from './mapping.ts';

const NUMBER_START = /^\D{0,5}\d{1,3}$/;
const NUMBER_REST = /^\d{2,3}(?:\.\d+)?[)-]?$/;

/** Null unless the row has more cells than the table, in which case none of them can be trusted. */
export function misalignment({ number, cells }: Row, table: Table): RowProblem | null {
  const width = (table.headers.at(-1)?.index ?? 0) + 1;
  if (cells.length <= width) return null;
  const extra = cells.slice(width).find((cell) => cell !== '');
  const isCsv = table.sheet.name === null;
  if (extra === undefined && !(isCsv && cells.length > table.usualLength && hasSplitNumber(cells))) return null;

  const cause =
    extra === undefined ? 'more cells than the other rows' : `${quote(textOf(extra))} beyond the last header`;
  const remedy = isCsv
    ? 'Put quotation marks around any value that holds a separator, such as "1,250.00".'
    : 'Clear the cell, or give its column a header.';
  return errorAt({ row: number }, 'extra_cells', `Row ${number} has ${cause}. ${remedy}`);
}

/** An unquoted 1,250.00 that pushes only a blank cell over the edge. */
const hasSplitNumber = (cells: Row['cells']): boolean =>
  cells.some((cell, index) => NUMBER_START.test(textOf(cell)) && NUMBER_REST.test(textOf(cells[index + 1])));

/** A misaligned row always passes, since its filtered cell may have moved and its error must be seen. */
export function rowFilter(table: Table, filters: readonly Filter[]): (row: Row) => boolean {
  const tests = filters.map(({ header, value }) => ({ index: header.index, key: valueKey(value) }));
  return (row) =>
    tests.every(({ index, key }) => valueKey(textOf(row.cells[index])) === key) || misalignment(row, table) !== null;
}
