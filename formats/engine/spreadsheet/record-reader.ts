import type { RowProblem, SourceRecord, WantedColumn } from '../../../domain/engine/imports/reading.ts';
import { errorAt, fileError, quote, warningAt } from './problems.ts';
import { type Cell, type Row, textOf } from './sheet.ts';
import type { Table } from './table/find-table.ts';
import type { Mapping } from './table/mapping.ts';
import { misalignment } from './table/row-checks.ts';
import type { Survey, SurveyOptions } from './table/survey.ts';
import { cleanText } from './text.ts';
import { DECIMAL_MARKS, interpretAmount } from './values/amounts.ts';
import { DATE_ORDERS, dateInterpreter } from './values/dates.ts';
import { type Fault, resolve } from './values/interpretation.ts';

type Values = Record<string, string | null>;

const CELL_ERROR: Fault = {
  code: 'cell_error',
  reason: 'is a spreadsheet error, not a value. Correct the cell, or recalculate the workbook and save it.',
};
// A CSV file keeps only the text of an error cell.
const ERROR_TEXT = /^#(?:N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!)$/;
const SCIENTIFIC = /^\d[.,]\d+E\+\d\d$/;

function cellReader({ type, isPercent }: WantedColumn, options: SurveyOptions): (cell: Cell) => string | Fault {
  if (type === 'text') return textOf;
  if (type === 'amount') {
    const bare = (cell: Cell) => (isPercent && textOf(cell).endsWith('%') ? textOf(cell).slice(0, -1).trim() : cell);
    return (cell) => resolve(interpretAmount(bare(cell)), DECIMAL_MARKS, options.decimalMark);
  }
  const interpretDate = dateInterpreter(options.today);
  return (cell) => resolve(interpretDate(textOf(cell)), DATE_ORDERS, options.dateOrder);
}

const isErrorCell = (cell: Cell): boolean => (typeof cell === 'string' ? ERROR_TEXT.test(cell) : cell.kind === 'error');

/** What every record starts from: the values that the options set, and null for every other field. */
export function readFixedValues(columns: readonly WantedColumn[], options: SurveyOptions) {
  const given = new Map(Object.entries(options.set ?? {}));
  const values: Values = {};
  const problems: RowProblem[] = [];
  for (const column of columns) {
    const { name, label, required } = column;
    const text = cleanText(given.get(name) ?? '');
    const value = text === '' ? null : cellReader(column, options)(text);
    values[name] = typeof value === 'string' ? value : null;
    if (value === null && required && given.has(name)) {
      problems.push(fileError('required', `${label} cannot be blank. Give it a value (--set ${name}=VALUE).`));
    } else if (value !== null && typeof value !== 'string') {
      problems.push(fileError(value.code, `${quote(text)}, given for ${label} (--set), ${value.reason}`));
    }
  }
  return { values, problems };
}

export function recordReader(
  { table, mapping, survey }: { table: Table; mapping: Mapping; survey: Survey },
  fixedValues: Readonly<Values>,
  options: SurveyOptions,
): (row: Row) => SourceRecord {
  const fields = mapping.columns.map(({ wanted, header }) => {
    const conventions = { decimalMark: survey.decimalMarks.get(header), dateOrder: survey.dateOrders.get(header) };
    return { wanted, header, read: cellReader(wanted, { ...options, ...conventions }) };
  });

  return (source) => {
    const row = source.number;
    const values = { ...fixedValues };
    const misaligned = misalignment(source, table);
    if (misaligned) return { row, values, problems: [misaligned] };

    const problems: RowProblem[] = [];
    for (const { wanted, header, read } of fields) {
      const cell = source.cells[header.index];
      const column = header.name;
      if (!cell) {
        if (wanted.required) problems.push(blankCell(row, column, wanted));
        continue;
      }
      const value = isErrorCell(cell) ? CELL_ERROR : read(cell);
      if (typeof value === 'string') {
        values[wanted.name] = value;
        if (SCIENTIFIC.test(value)) problems.push(roundedCode(row, column, value));
      } else problems.push(errorAt({ row, column }, value.code, `${cite(row, column, textOf(cell))} ${value.reason}`));
    }
    return { row, values, problems };
  };
}

const cite = (row: number, column: string, text: string): string =>
  `${quote(text)} in row ${row}, column ${quote(column)},`;

function blankCell(row: number, column: string, { label }: WantedColumn): RowProblem {
  return errorAt({ row, column }, 'required', `Row ${row} has no ${label}. Fill in column ${quote(column)}.`);
}

function roundedCode(row: number, column: string, text: string): RowProblem {
  const reason = 'looks like a long code that a spreadsheet has rounded. Format the column as text and enter it again.';
  return warningAt({ row, column }, 'rounded_code', `${cite(row, column, text)} ${reason}`);
}
