import type { RowProblem, SourceRecord, WantedColumn } from '../../../../domain/engine/imports/reading.ts';
import { isError } from '../../../../domain/engine/problem.ts';
import { decode, detectEncoding } from '../../../engine/spreadsheet/csv/encoding.ts';
import { MEGABYTE } from '../../../engine/spreadsheet/limits.ts';
import { fileError, quoteAll, UnreadableFile } from '../../../engine/spreadsheet/problems.ts';
import { NOTHING_READ, type Reading } from '../../../engine/spreadsheet/read-records.ts';
import { readFixedValues } from '../../../engine/spreadsheet/record-reader.ts';
import type { SurveyOptions } from '../../../engine/spreadsheet/table/survey.ts';

/** These formats are parsed whole, in memory. */
export const MAX_BANK_FILE_BYTES = 30 * MEGABYTE;
const OPENING_BYTES = 4096;

export interface Parsed {
  readonly records: readonly SourceRecord[];
  readonly warnings?: readonly RowProblem[];
}

export interface FixedFormat {
  readonly name: string;
  /** The fields that the file cannot hold, and that `--set` may give. */
  readonly settable: readonly string[];
  /** Throws `UnreadableFile`, and nothing else. */
  parse(text: string): Parsed;
}

/** Enough of the start to tell the format by, whatever the encoding. */
export const openingOf = (bytes: Uint8Array): string =>
  Buffer.from(bytes.subarray(0, OPENING_BYTES))
    .toString('latin1')
    .replace(/[^ -~\r\n]/g, '')
    .trimStart();

/** The lines that are not blank, numbered as an editor shows them. Old systems end a file with Control-Z. */
export const linesOf = (text: string): { row: number; text: string }[] =>
  text
    .replaceAll('\x1a', '')
    .split(/\r\n?|\n/)
    .map((line, index) => ({ row: index + 1, text: line }))
    .filter((line) => line.text.trim() !== '');

export const damaged = (code: string, cause: string, row: number | null = null): UnreadableFile =>
  new UnreadableFile(code, `${cause} Get the file from the bank again.`, row);

export function amountOfCents(cents: bigint): string {
  const digits = String(cents < 0n ? -cents : cents).padStart(3, '0');
  return `${cents < 0n ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

function optionProblems({ name, settable }: FixedFormat, { map = {}, where = {}, set = {}, sheet }: SurveyOptions) {
  const problems = [];
  if (sheet || Object.values(map).some(Boolean) || Object.keys(where).length > 0) {
    const message = `This is ${name}, which has no columns or sheets. Leave out --map, --where and --sheet.`;
    problems.push(fileError('option_not_offered', message));
  }
  if (Object.keys(set).some((field) => !settable.includes(field)))
    problems.push(fileError('option_not_offered', `This is ${name}, so --set can give only ${quoteAll(settable)}.`));
  return problems;
}

/** Reads a file whose format says where each value is, so that there is nothing to map. */
export function readFixedFormat(
  format: FixedFormat,
  bytes: Uint8Array,
  columns: readonly WantedColumn[],
  options: SurveyOptions,
): Reading {
  const fixed = readFixedValues(columns, options);
  const problems = [...optionProblems(format, options), ...fixed.problems];
  if (bytes.length > MAX_BANK_FILE_BYTES) {
    const message = `The file is larger than ${MAX_BANK_FILE_BYTES / MEGABYTE} MB. Ask the bank for fewer days at a time.`;
    problems.push(fileError('file_too_large', message));
  }
  if (problems.some(isError)) return { ...NOTHING_READ, problems };
  try {
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const encoding = detectEncoding(file, options.encoding);
    const { records, warnings = [] } = format.parse([...decode(file, encoding.name)].join(''));
    return {
      ...NOTHING_READ,
      format: format.name,
      rowCount: records.length,
      problems: [...encoding.warnings, ...warnings],
      async *records() {
        for (const record of records) yield { ...record, values: { ...fixed.values, ...record.values } };
      },
    };
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return { ...NOTHING_READ, problems: [error.problem] };
  }
}
