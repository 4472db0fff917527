import type { Options } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { MAX_HEADER_SEARCH_ROWS } from '../limits.ts';
import { mostCommon } from '../most-common.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const SEPARATOR_LINE = /^"?sep=([^\r\n])"?[,;\t ]*(?:\r\n?|\n)/i;

export interface Dialect {
  readonly options: Options;
  /** The length of Excel's `sep=` line, which is not a row. */
  readonly preambleLength: number;
  /** A blank row with as many fields as most rows have. */
  readonly blankRow: string;
}

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  ltrim: true,
  relax_column_count: true,
  relax_quotes: true,
  skip_empty_lines: true,
});

/** Picks the separator that reveals the most expected headers, and then the one that gives the most even rows. */
export function detectDialect(sample: string, isExpectedHeader: (text: string) => boolean): Dialect {
  const declared = SEPARATOR_LINE.exec(sample);
  const preambleLength = declared?.[0].length ?? 0;
  const { separator, usualWidth } = (declared?.[1] ? [declared[1]] : SEPARATORS)
    .map((candidate) => trySeparator(candidate, sample.slice(preambleLength), isExpectedHeader))
    .reduce((best, next) => (compareTrials(next, best) > 0 ? next : best));
  return { options: optionsFor(separator), preambleLength, blankRow: `""${separator.repeat(usualWidth - 1)}\r\n` };
}

type Trial = ReturnType<typeof trySeparator>;

const compareTrials = (a: Trial, b: Trial): number =>
  a.headers - b.headers || a.evenRows - b.evenRows || a.usualWidth - b.usualWidth;

function trySeparator(separator: string, sample: string, isExpectedHeader: (text: string) => boolean) {
  const rows: string[][] = parse(sample, {
    ...optionsFor(separator),
    to: MAX_HEADER_SEARCH_ROWS,
    // The sample may end inside a quoted cell.
    skip_records_with_error: true,
  });
  const headersPerRow = rows.map((cells) => cells.filter(isExpectedHeader).length);
  const headers = Math.max(0, ...headersPerRow);
  const widths = rows.map((cells) => cells.length);
  const usualWidth = mostCommon(widths.filter((width) => width > 1));
  const headerWidth = headers > 0 ? widths[headersPerRow.indexOf(headers)] : usualWidth;
  const evenRows = widths.filter((width) => width === headerWidth).length;
  return { separator, headers, evenRows, usualWidth: usualWidth ?? 1 };
}
