import type { RowProblem } from '../../../domain/engine/imports/reading.ts';

type Place = Partial<Pick<RowProblem, 'row' | 'column'>>;

export function errorAt({ row = null, column = null }: Place, code: string, message: string): RowProblem {
  return { row, column, code, severity: 'error', message };
}

export const warningAt = (place: Place, code: string, message: string): RowProblem => ({
  ...errorAt(place, code, message),
  severity: 'warning',
});

export const fileError = (code: string, message: string): RowProblem => errorAt({}, code, message);

/** Ends the reading of a file. It never leaves the reader, which reports its problem instead. */
export class UnreadableFile extends Error {
  override readonly name = 'UnreadableFile';
  readonly problem: RowProblem;

  constructor(code: string, message: string, row: number | null = null) {
    super(message);
    this.problem = errorAt({ row }, code, message);
  }
}

export const unsupportedFile = (what: string): UnreadableFile =>
  new UnreadableFile('unsupported_file', `The file is ${what}. Save the data as XLSX or CSV, and import that.`);

const QUOTED_LENGTH = 60;
const LISTED_NAMES = 40;

/** A value from the file, short enough to stand in a message. */
export function quote(text: string): string {
  const shown = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return `"${shown.replace(/\s/g, ' ')}"`;
}

export function quoteAll(names: readonly string[]): string {
  const listed = names.slice(0, LISTED_NAMES).map(quote).join(', ');
  return names.length > LISTED_NAMES ? `${listed} and more` : listed;
}

export const formatCount = (count: number): string => count.toLocaleString('en-US');
