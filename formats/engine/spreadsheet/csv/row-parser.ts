import { type Options, Parser } from 'csv-parse';

export interface ParsedRow {
  readonly number: number;
  readonly fields: readonly string[];
}

/** Collects numbered rows in place of streaming them. The library's own hooks for that double the time per row. */
export class RowParser extends Parser {
  readonly #rows: ParsedRow[] = [];

  /** The first row is a primer: it is number 0, and is dropped. */
  constructor(options: Options) {
    super({ ...options, from: 2 });
    // Errors reach the caller through the callbacks of `write` and `end`.
    this.on('error', () => {});
  }

  get rowInProgress(): number {
    return this.info.records + this.info.empty_lines;
  }

  override push(fields: string[] | null): boolean {
    if (fields) this.#rows.push({ number: this.rowInProgress - 1, fields });
    return true;
  }

  /** The rows that this text completes. Null marks the end of the file. */
  feed(text: string | null): Promise<ParsedRow[]> {
    return new Promise((resolve, reject) => {
      const settle = (error?: Error | null) => (error ? reject(error) : resolve(this.#rows.splice(0)));
      if (text === null) this.end(settle);
      else this.write(text, settle);
    });
  }
}
