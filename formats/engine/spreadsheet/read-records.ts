import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { ReadingOptions, RowProblem, SourceRecord, WantedColumn } from '../../../domain/engine/imports/reading.ts';
import { isError } from '../../../domain/engine/problem.ts';
import { openFile } from './open-file.ts';
import { UnreadableFile } from './problems.ts';
import { readFixedValues, recordReader } from './record-reader.ts';
import { type Row, textOf } from './sheet.ts';
import { chooseTable, sheetNames } from './table/choose-table.ts';
import { bodyBatches, type Table } from './table/find-table.ts';
import { expectedHeaders, mapColumns } from './table/mapping.ts';
import { type SurveyOptions, surveyTable } from './table/survey.ts';
import { headerKey } from './text.ts';

export interface Reading {
  /** `table`, or the name of a format that has a reader of its own. */
  readonly format: string;
  /** Empty for CSV. */
  readonly sheets: readonly string[];
  readonly sheet: string | null;
  /** Trimmed, single-spaced and unique. */
  readonly headers: readonly string[];
  /** The first five data rows as text, one cell for each header. */
  readonly samples: readonly (readonly string[])[];
  /** Field name to header, both given and guessed. */
  readonly mapping: Readonly<Record<string, string>>;
  /** How many records `records()` yields: none while the sheet or the mapping is unsettled. */
  readonly rowCount: number;
  /** About the file as a whole. If any is an error, no record may be loaded. */
  readonly problems: readonly RowProblem[];
  /** Streams from the top on every call. */
  records(): AsyncIterable<SourceRecord>;
}

/** Bad input never throws: it comes back as problems, with all that is known. */
export type FileReader = (
  bytes: Uint8Array,
  columns: readonly WantedColumn[],
  options: ReadingOptions & { today: CalendarDate },
) => Promise<Reading>;

export const NOTHING_READ: Reading = {
  format: 'table',
  sheets: [],
  sheet: null,
  headers: [],
  samples: [],
  mapping: {},
  rowCount: 0,
  problems: [],
  async *records() {},
};

/** Reads a CSV, TSV or XLSX file. */
export const readRecords: FileReader = async (bytes, columns, options) => {
  let reading = NOTHING_READ;
  try {
    for await (const learned of investigate(bytes, columns, options)) {
      reading = { ...reading, ...learned, problems: [...reading.problems, ...(learned.problems ?? [])] };
    }
    return reading;
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return { ...reading, problems: [error.problem, ...reading.problems] };
  }
};

/** Hands over what each stage learns, so that it survives the failure of a later one. */
async function* investigate(
  bytes: Uint8Array,
  columns: readonly WantedColumn[],
  options: SurveyOptions,
): AsyncGenerator<Partial<Reading>> {
  const expected = expectedHeaders(columns, options);
  const expectedKeys = new Set(expected.flat());
  const isExpectedHeader = (text: string) => expectedKeys.has(headerKey(text));
  const file = await openFile(bytes, { encoding: options.encoding, isExpectedHeader });
  yield { sheets: sheetNames(file.sheets), problems: file.warnings };

  const { table, problems: sheetProblems } = await chooseTable(file.sheets, options.sheet, expected);
  const mapping = mapColumns(table.headers, columns, options);
  const fixed = readFixedValues(columns, options);
  const problems = [...sheetProblems, ...mapping.problems, ...fixed.problems, ...table.warnings];
  yield {
    sheet: table.sheet.name,
    headers: table.headers.map((header) => header.name),
    samples: samplesOf(table.firstRows, table),
    mapping: Object.fromEntries(mapping.columns.map(({ wanted, header }) => [wanted.name, header.name])),
    problems,
  };
  if (problems.some(isError)) return;

  const survey = await surveyTable(table, mapping, options);
  const toRecord = recordReader({ table, mapping, survey }, fixed.values, options);
  yield {
    samples: samplesOf(survey.recordCount > 0 ? survey.firstRecords : table.firstRows, table),
    rowCount: survey.recordCount,
    problems: survey.problems,
    async *records() {
      for await (const batch of bodyBatches(table)) {
        for (const row of batch) if (survey.isRecord(row)) yield toRecord(row);
      }
    },
  };
}

const samplesOf = (rows: readonly Row[], { headers }: Table): string[][] =>
  rows.map((row) => headers.map(({ index }) => textOf(row.cells[index])));
