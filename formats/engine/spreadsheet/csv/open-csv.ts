import { setImmediate as nextTurn } from 'node:timers/promises';
import { CsvError } from 'csv-parse';
import { unguardFormula } from '../../../../domain/engine/formula-guard.ts';
import { MAX_HEADER_SEARCH_ROWS, MAX_ROW_LENGTH, MAX_ROWS } from '../limits.ts';
import { UnreadableFile, unsupportedFile } from '../problems.ts';
import type { OpenFile } from '../sheet.ts';
import { type Row, rowTooLong, tooManyRows, withinLimits } from '../sheet.ts';
import { cleanText } from '../text.ts';
import { type Dialect, detectDialect } from './dialect.ts';
import { decode, detectEncoding, encode } from './encoding.ts';
import { RowParser } from './row-parser.ts';

const MARKUP = /^\s*<(?:\?xml|!doctype|html|table)/i;
const TEXT_FORMULA = /^="([^"]*)"$/;
const OPEN_AT_LINE_END = /^"[^"]*[\r\n]/;
const QUOTED_THEN_PADDED = /^"(.*)"[ \t]+$/s;

export interface CsvHints {
  readonly encoding: string | undefined;
  readonly isExpectedHeader: (text: string) => boolean;
}

export function openCsv(file: Buffer, hints: CsvHints): OpenFile {
  const encoding = detectEncoding(file, hints.encoding);
  const [sample = ''] = decode(file, encoding.name);
  if (MARKUP.test(sample)) throw unsupportedFile('a web page or XML, whatever its name says');
  const dialect = detectDialect(sample, hints.isExpectedHeader);
  const batches = () => parseRows(file, encoding.name, dialect);
  return { sheets: [{ name: null, hidden: false, batches }], warnings: encoding.warnings };
}

async function* parseRows(file: Buffer, encoding: string, dialect: Dialect): AsyncGenerator<Row[]> {
  const parser = new RowParser(dialect.options);
  const hasRunAway = runawayQuoteDetector(file, encoding);
  async function rowsFrom(text: string | null): Promise<Row[]> {
    const parsed = await parser.feed(text).catch((error: unknown) => {
      throw error instanceof CsvError ? unclosedQuote(parser.rowInProgress) : error;
    });
    return parsed.map(({ number, fields }) => {
      if (fields.some(hasRunAway)) throw unclosedQuote(number);
      return withinLimits({ number, cells: fields.map(toCell) });
    });
  }

  // The parser builds an Error for each row that is not as wide as the first, so a title would slow it severalfold.
  await rowsFrom(dialect.blankRow);
  let skipLength = dialect.preambleLength;
  let rowLength = 0;
  for (const chunk of decode(file, encoding)) {
    const rowBefore = parser.rowInProgress;
    yield await rowsFrom(chunk.slice(skipLength));
    skipLength = 0;
    // The parser's own size limit does not count separators, so an endless row of them would pass it.
    rowLength = parser.rowInProgress === rowBefore ? rowLength + chunk.length : 0;
    if (rowLength > MAX_ROW_LENGTH) throw rowTooLong(rowBefore);
    if (parser.rowInProgress > MAX_ROWS + MAX_HEADER_SEARCH_ROWS) throw tooManyRows();
    await nextTurn();
  }
  yield await rowsFrom(null);
}

function toCell(field: string): string {
  const padded = field.startsWith('"') ? QUOTED_THEN_PADDED.exec(field)?.[1] : undefined;
  const text = cleanText(padded ?? field);
  return text.startsWith('=') ? (TEXT_FORMULA.exec(text)?.[1]?.trim() ?? text) : unguardFormula(text);
}

/**
 * An unclosed quotation mark swallows rows up to the next one, and the parser hands them over as one field with its
 * marks still on. Text that truly starts with a mark differs only in how the file spells it, so that is looked up.
 */
function runawayQuoteDetector(file: Buffer, encoding: string): (field: string) => boolean {
  let searchFrom = 0;
  return (field) => {
    if (!field.startsWith('"') || !OPEN_AT_LINE_END.test(field)) return false;
    searchFrom = file.indexOf(encode(`"${field.replaceAll('"', '""')}"`, encoding), searchFrom);
    return searchFrom === -1;
  };
}

function unclosedQuote(row: number): UnreadableFile {
  const message = `Row ${row} opens a quotation mark that it does not close. Close it or remove it.`;
  return new UnreadableFile('unclosed_quote', message, row);
}
