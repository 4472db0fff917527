import type { Amount } from '../money.ts';
import type { ReadingOptions, RowProblem } from './reading.ts';

export interface ImportOptions extends ReadingOptions {
  readonly createMissing?: boolean | undefined;
  readonly submit?: boolean | undefined;
  readonly skipInvalid?: boolean | undefined;
}

/** A preview is the whole load, rolled back. */
export type ImportMode = 'preview' | 'load';

export const IMPORT_STATUSES = {
  previewing: 'Checking',
  previewed: 'Not loaded yet',
  loading: 'Loading',
  waiting: 'Waiting for approval',
  loaded: 'Loaded',
  refused: 'Refused',
} as const;
export type ImportStatus = keyof typeof IMPORT_STATUSES;

export type ImportedRecord = Readonly<Record<string, string | number | null>>;

export interface ImportResult {
  /** Whether it loaded or, for a preview, would load. */
  readonly ok: boolean;
  readonly rows: number;
  /** The sum of every amount read, on good rows and bad. */
  readonly total: Amount;
  /** Documents, ledger lines or table rows made. Zero unless it loaded. */
  readonly created: number;
  /** Rows with errors, and rows that belong with them. */
  readonly skipped: number;
  /** What it did or would do, such as "447 vouchers". */
  readonly effects: readonly string[];
  readonly problems: readonly RowProblem[];
  readonly sheets: readonly string[];
  readonly sheet: string | null;
  readonly headers: readonly string[];
  readonly samples: readonly (readonly string[])[];
  readonly mapping: Readonly<Record<string, string>>;
  /** In a preview: loading it would only send it for approval. */
  readonly needsApproval?: boolean;
  /** In a preview: the rows as they were understood. */
  readonly records?: readonly ImportedRecord[];
}

/** Names one preview or load. */
export interface ImportRunId {
  readonly importId: string;
  readonly run: number;
}
