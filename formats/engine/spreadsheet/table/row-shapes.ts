import { type Cell, filledCells, type Row, textOf } from '../sheet.ts';
import { interpretAmount } from '../values/amounts.ts';
import type { MappedColumn } from './mapping.ts';

const TOTAL_WORD = /total|^sum|^gesamt/i;
const PLAIN_TOTAL = new RegExp(
  [
    '(?:(?:grand|report|page|overall|net) )?totals?(?: (?:amounts?|sum|due|paid|all))?',
    '(?:grand totals?|sub[- ]?totals?|totals? (?:for|of))\\b.*',
    'totals? ?[:(].*',
    'sum|summe|gesamt(?:summe)?|totale|totaal|total général',
  ]
    .map((label) => `^[*=\\- ]*(?:${label})[*=:.\\- ]*$`)
    .join('|'),
  'i',
);
const POSSIBLE_TOTAL = /^totals?\b|\b(?:sub)?totals?:?$/i;
const NOTE_START =
  /^(?:\*|#\s|\/\/|[-=_`]{3}|(?:notes?|source):|end of\b|page \d|(?:generated|printed|prepared|exported)(?::| (?:on|by|at)\b)|\(?\d+ rows?\b)/i;
const MAX_LABEL_LENGTH = 200;
/** Cells of text: a label, a group's name and a currency. */
const MAX_BARE_WORDS = 3;

/** How a row resembles a total. Whether it is one also depends on its arithmetic. */
export interface TotalShape {
  readonly label: string;
  /** The label says "total" and could hardly be a name. */
  readonly isPlainlyLabelled: boolean;
  /** Of the columns that are read, only the label and the amounts are filled, and it says little elsewhere. */
  readonly isBare: boolean;
  /** It lacks something that a record must have. */
  readonly isIncomplete: boolean;
  readonly isDated: boolean;
}

const hasDigit = (cell: Cell | undefined): boolean => /\d/.test(textOf(cell));

function isAmount(cell: Cell | undefined): boolean {
  const meanings = interpretAmount(cell ?? '');
  return meanings['.'] !== null || meanings[','] !== null;
}

const isOnlyNumbers = (row: Row): boolean => filledCells(row).every(isAmount);

const holdsValue = ({ wanted, header }: MappedColumn, row: Row): boolean => {
  const cell = row.cells[header.index];
  if (wanted.type === 'amount') return isAmount(cell);
  return wanted.type === 'date' ? hasDigit(cell) : textOf(cell) !== '';
};

const isIncomplete = (row: Row, columns: readonly MappedColumn[]): boolean =>
  columns.some((column) => column.wanted.required && !holdsValue(column, row));

const isTotalLabel = (cell: Cell): cell is string =>
  typeof cell === 'string' &&
  TOTAL_WORD.test(cell) &&
  cell.length <= MAX_LABEL_LENGTH &&
  (PLAIN_TOTAL.test(cell) || POSSIBLE_TOTAL.test(cell));

/** Null for a row that cannot be a total, which is nearly every row. */
export function totalShape(row: Row, previous: Row | undefined, columns: readonly MappedColumn[]): TotalShape | null {
  const label = row.cells.find(isTotalLabel);
  const details = columns.filter(({ wanted, header }) => {
    const cell = row.cells[header.index] ?? '';
    return wanted.type !== 'amount' && cell !== '' && cell !== label;
  });
  const isBare = details.length === 0 && filledCells(row).filter((cell) => !isAmount(cell)).length <= MAX_BARE_WORDS;
  if (label === undefined && !(isBare && isOnlyNumbers(row) && previous && !isOnlyNumbers(previous))) return null;
  // A column may say "Total" all the way down.
  if (label !== undefined && !isBare && previous?.cells.includes(label)) return null;

  const shape = {
    label: label ?? '',
    isPlainlyLabelled: PLAIN_TOTAL.test(label ?? ''),
    isBare,
    isIncomplete: isIncomplete(row, columns),
    isDated: details.some(({ wanted }) => wanted.type === 'date'),
  };
  return isBare || shape.isPlainlyLabelled || (shape.isIncomplete && !shape.isDated) ? shape : null;
}

/** Whether a row would be a footnote if no record followed it. `isSetOff`: a gap, total or note comes just before. */
export function isNoteShaped(row: Row, isSetOff: boolean, columns: readonly MappedColumn[]): boolean {
  const filled = filledCells(row);
  const text = textOf(filled[0]);
  if (filled.length > (isSetOff ? 3 : 1)) return false;
  if (columns.some((column) => column.wanted.type === 'amount' && holdsValue(column, row))) return false;
  const isAnnounced = NOTE_START.test(text) || text.endsWith(':');
  if (!isIncomplete(row, columns)) return isAnnounced && filled.length === 1;
  // An unquoted sentence splits at its commas, but so few cells could also be a record that lacks its amount.
  const isProse = text.split(' ').length > 3;
  return isAnnounced || (filled.length === 1 ? isSetOff || isProse : isProse && isSetOff);
}
