import { setImmediate as nextTurn } from 'node:timers/promises';
import { invalid } from '../../../domain/engine/problem.ts';
import type { Grid, GridColumn, GridRow } from '../../../domain/engine/reports/grid.ts';

const BATCH_ROWS = 500;
const DECIMAL = /^-?\d+(?:\.\d+)?$/;

export const cellOf = (row: GridRow, column: GridColumn): string => row.cells[column.name] ?? '';

export const isNumeric = (column: GridColumn): boolean => column.type === 'amount' || column.type === 'integer';

/** A numeric column may still hold words, such as the label of a total. */
export const isNumber = (value: string, column: GridColumn): boolean => isNumeric(column) && DECIMAL.test(value);

/** Always yields at least one batch, and lets other work run between batches. */
export async function* inBatches(rows: Grid['rows'], maxRows = Number.POSITIVE_INFINITY): AsyncGenerator<GridRow[]> {
  const batch: GridRow[] = [];
  let count = 0;
  for await (const row of rows) {
    if (++count > maxRows) throw tooManyRows(maxRows);
    batch.push(row);
    if (batch.length < BATCH_ROWS) continue;
    yield batch.splice(0);
    await nextTurn();
  }
  yield batch;
}

function tooManyRows(maxRows: number): Error {
  const message = `This format holds at most ${maxRows.toLocaleString('en-US')} rows.`;
  return invalid('too_many_rows', null, message, 'Ask for fewer rows, or download them as CSV.');
}
