import { pipeline } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import { unguardFormula } from '../../formula-guard.ts';
import { MAX_ROW_LENGTH } from '../limits.ts';
import type { OpenFile } from '../open-file.ts';
import { UnreadableFile, unsupportedFile } from '../problems.ts';
import { type Row, rowTooLong, withinLimits } from '../sheet.ts';
import { cleanText } from '../text.ts';
import { type Dialect, detectDialect } from './dialect.ts';
import { decode, detectEncoding } from './encoding.ts';

const MARKUP = /^\s*<(?:\?xml|!doctype|html|table)/i;
const TEXT_FORMULA = /^="([^"]*)"$/;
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
  const batches = () => parseRows(decode(file, encoding.name), dialect);
  return { sheets: [{ name: null, hidden: false, batches }], warnings: encoding.warnings };
}

async function* parseRows(chunks: Iterable<string>, dialect: Dialect): AsyncGenerator<Row[]> {
  const parser = parse({ ...dialect.options, from: 2 });
  const rowInProgress = () => parser.info.records;

  async function* feed(): AsyncGenerator<string> {
    // The parser builds an Error for each row that is not as wide as the first, so a title would slow it severalfold.
    yield dialect.blankRow;
    let skipLength = dialect.preambleLength;
    let rowLength = 0;
    for (const chunk of chunks) {
      const rowBefore = rowInProgress();
      yield chunk.slice(skipLength);
      skipLength = 0;
      await nextTurn();
      // The parser's own size limit does not count separators, so an endless row of them would pass it.
      rowLength = rowInProgress() === rowBefore ? rowLength + chunk.length : 0;
      if (rowLength > MAX_ROW_LENGTH) throw rowTooLong(rowInProgress());
    }
  }

  // A failure on either side destroys the parser, and so surfaces in the loop below.
  pipeline(feed, parser, () => {});
  let number = 0;
  try {
    for await (const first of parser) {
      const batch: Row[] = [];
      for (let fields = first; fields !== null; fields = parser.read()) batch.push(toRow(fields, ++number));
      yield batch;
    }
  } catch (error) {
    throw error instanceof CsvError ? unclosedQuote(rowInProgress()) : error;
  }
}

function toRow(fields: readonly string[], number: number): Row {
  return withinLimits({ number, cells: fields.map((field) => toCell(field, number)) });
}

function toCell(field: string, row: number): string {
  // The parser leaves the quotation marks on a field that does not end where its closing mark is.
  if (field.startsWith('"')) {
    const padded = QUOTED_THEN_PADDED.exec(field)?.[1];
    if (padded !== undefined) return cleanText(padded);
    if (/^"[^"]*[\r\n]/.test(field)) throw unclosedQuote(row);
  }
  const text = cleanText(field);
  return text.startsWith('=') ? (TEXT_FORMULA.exec(text)?.[1]?.trim() ?? text) : unguardFormula(text);
}

function unclosedQuote(row: number): UnreadableFile {
  const message = `Row ${row} opens a quotation mark that it does not close. Close it or remove it.`;
  return new UnreadableFile('unclosed_quote', message, row);
}
