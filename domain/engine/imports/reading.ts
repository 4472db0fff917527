import type { Severity } from '../problem.ts';

/** A problem in a file. */
export interface RowProblem {
  /** The row's number as a spreadsheet program shows it, or null when the whole file is meant. */
  readonly row: number | null;
  /** The column's header as the file spells it. */
  readonly column: string | null;
  readonly code: string;
  readonly severity: Severity;
  /** The cause, the offending value and the remedy. */
  readonly message: string;
}

/** What a reader needs to know about a field in order to find and parse its column. */
export interface WantedColumn {
  readonly name: string;
  readonly label: string;
  readonly type: 'text' | 'amount' | 'date';
  /** For an amount: it may end in `%`. */
  readonly isPercent?: boolean;
  readonly required: boolean;
  /** Other headers that mean this field. */
  readonly aliases: readonly string[];
}

/** What a person may say about how to read their file. */
export interface ReadingOptions {
  readonly sheet?: string | undefined;
  /** Field name to header. An empty header keeps the field from being guessed. */
  readonly map?: Readonly<Record<string, string>> | undefined;
  /** Field name to one value for every row. */
  readonly set?: Readonly<Record<string, string>> | undefined;
  /** Header to value: only rows that match every pair are read. */
  readonly where?: Readonly<Record<string, string>> | undefined;
  readonly dateOrder?: 'dmy' | 'mdy' | undefined;
  readonly decimalMark?: '.' | ',' | undefined;
  readonly encoding?: string | undefined;
}

export interface SourceRecord {
  readonly row: number;
  /** By field name: trimmed text, `"1250.00"` or `"2026-07-01"`; null if blank, unmapped or unreadable. */
  readonly values: Readonly<Record<string, string | null>>;
  readonly problems: readonly RowProblem[];
}
