import { setImmediate as nextTurn } from 'node:timers/promises';
import { formatDate, isCalendarDate } from '../../../domain/engine/calendar.ts';
import { formatAmount } from '../../../domain/engine/money.ts';
import { type Grid, type GridColumn, withoutRepeats } from '../../../domain/engine/reports/grid.ts';
import { newPdf, oneLine } from '../pdf.ts';
import { MAX_PDF_ROWS } from './limits.ts';
import { layOutPage } from './pdf-layout.ts';
import { type PrintedRow, TablePages } from './pdf-pages.ts';
import { cellOf, inBatches, isNumber } from './rows.ts';

const ROWS_PER_TURN = 25;

export async function* writePdf(grid: Grid): AsyncGenerator<string | Uint8Array> {
  const { columns } = grid;
  const rows: PrintedRow[] = [];
  for await (const batch of inBatches(withoutRepeats(grid), MAX_PDF_ROWS)) {
    for (const row of batch) {
      rows.push({
        texts: columns.map((column) => display(cellOf(row, column), column)),
        look: row.emphasis ?? 'plain',
      });
    }
  }

  const title = oneLine(grid.title);
  const subtitle = oneLine(grid.subtitle);
  const document = newPdf(title, subtitle);

  const header: PrintedRow = { texts: columns.map((column) => oneLine(column.label)), look: 'header' };
  const layout = layOutPage(columns, rows);
  const pages = new TablePages(document, layout, header);
  pages.begin(title, subtitle);
  if (rows.length === 0) pages.addRemark('There are no rows.');
  for (const [index, row] of rows.entries()) {
    pages.addRow(row);
    if (index % ROWS_PER_TURN === 0) await nextTurn();
  }
  for (let page = 0; page < pages.count; page++) {
    pages.addFooter(page, title);
    await nextTurn();
  }
  document.end();
  yield* document;
}

function display(value: string, column: GridColumn): string {
  if (column.type === 'amount' && isNumber(value, column)) return formatAmount(value);
  return column.type === 'date' && isCalendarDate(value) ? formatDate(value) : oneLine(value);
}
