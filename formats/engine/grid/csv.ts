import { stringify } from 'csv-stringify/sync';
import { guardFormula } from '../../../domain/engine/formula-guard.ts';
import type { Grid, GridRow } from '../../../domain/engine/reports/grid.ts';
import { cellOf, inBatches, isNumber } from './rows.ts';

// Without it, Excel reads UTF-8 as the local code page.
const BYTE_ORDER_MARK = '\ufeff';

// Where Excel splits at semicolons or tabs, an unquoted one would start a new cell, past the formula guard.
const toCsv = (records: string[][]): string =>
  stringify(records, { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ });

export async function* writeCsv({ columns, rows }: Grid): AsyncGenerator<string> {
  const fieldsOf = (row: GridRow) =>
    columns.map((column) => {
      const value = cellOf(row, column);
      return isNumber(value, column) ? value : guardFormula(value);
    });

  // The header waits for the first rows, so that a query that fails at once has sent nothing.
  let header = BYTE_ORDER_MARK + toCsv([columns.map((column) => guardFormula(column.label))]);
  for await (const batch of inBatches(rows)) {
    yield header + toCsv(batch.map(fieldsOf));
    header = '';
  }
}
