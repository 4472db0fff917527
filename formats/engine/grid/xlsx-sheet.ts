import { isCalendarDate } from '../../../domain/engine/calendar.ts';
import type { GridColumn, GridRow } from '../../../domain/engine/reports/grid.ts';
import { columnLetters } from '../column-letters.ts';
import { MAX_CELL_LENGTH } from '../spreadsheet/limits.ts';
import { cellOf, isNumber } from './rows.ts';
import { escapeXml, type Look, SPREADSHEET_NAMESPACE, styleIndex, XML_DECLARATION } from './xlsx-parts.ts';

const EXCEL_DIGITS = 15;
const DAY_MS = 86_400_000;
const UNIX_EPOCH_SERIAL = 25_569;
// Programs disagree about the serial numbers of earlier dates.
const FIRST_SAFE_DATE = '1900-03-01';
const LEAST_WIDTH = { text: 10, amount: 18, integer: 8, date: 12 };
const GREATEST_WIDTH = 60;
// Characters that XML cannot carry, and an underscore that would otherwise read as the start of an escape.
const NEEDS_ESCAPE = /[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)/gu;

/** The widths must precede the rows, so the first batch stands for them all. */
export async function* sheetXml(
  columns: readonly GridColumn[],
  firstBatch: readonly GridRow[],
  laterBatches: AsyncIterable<readonly GridRow[]>,
): AsyncGenerator<string> {
  let rowNumber = 0;
  const rowXml = (look: Look, valueIn: (column: GridColumn) => string): string => {
    rowNumber++;
    const cells = columns.map((column, index) => {
      const attributes = `r="${columnLetters(index)}${rowNumber}" s="${styleIndex(look, column.type)}"`;
      return cellXml(attributes, valueIn(column), column);
    });
    return `<row r="${rowNumber}">${cells.join('')}</row>`;
  };
  const batchXml = (batch: readonly GridRow[]): string =>
    batch.map((row) => rowXml(row.emphasis ?? 'plain', (column) => cellOf(row, column))).join('');

  yield `${XML_DECLARATION}<worksheet xmlns="${SPREADSHEET_NAMESPACE}">
    <sheetViews><sheetView workbookViewId="0">
      <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
    </sheetView></sheetViews>
    <cols>${columns.map((column, index) => columnXml(column, index + 1, firstBatch)).join('')}</cols>
    <sheetData>${rowXml('header', (column) => column.label)}${batchXml(firstBatch)}`;
  for await (const batch of laterBatches) yield batchXml(batch);
  yield '</sheetData></worksheet>';
}

function columnXml(column: GridColumn, position: number, sample: readonly GridRow[]): string {
  const longest = Math.max(column.label.length, ...sample.map((row) => cellOf(row, column).length));
  const groupingRoom = column.type === 'amount' ? Math.floor(longest / 3) : 0;
  const width = Math.min(GREATEST_WIDTH, Math.max(LEAST_WIDTH[column.type], longest + groupingRoom + 2));
  return `<col min="${position}" max="${position}" width="${width}" customWidth="1"/>`;
}

function cellXml(attributes: string, value: string, column: GridColumn): string {
  if (value === '') return `<c ${attributes}/>`;
  const number = asNumber(value, column);
  if (number !== null) return `<c ${attributes}><v>${number}</v></c>`;
  const text = escapeXml(value.slice(0, MAX_CELL_LENGTH).replace(NEEDS_ESCAPE, escapeCharacter));
  return `<c ${attributes} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

/** Null for what must stay text, which includes a sum with more digits than a spreadsheet keeps. */
function asNumber(value: string, column: GridColumn): string | null {
  if (isNumber(value, column)) return value.replace(/\D/g, '').length <= EXCEL_DIGITS ? value : null;
  if (column.type !== 'date' || !isCalendarDate(value) || value < FIRST_SAFE_DATE) return null;
  return String(Date.parse(value) / DAY_MS + UNIX_EPOCH_SERIAL);
}

const escapeCharacter = (character: string): string =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
