import type { ReadingOptions, SourceRecord, WantedColumn } from '../../domain/engine/imports/reading.ts';
import { readRecords } from '../../formats/engine/spreadsheet/read-records.ts';

export const TODAY = '2026-07-15';

export function wanted(name: string, type: WantedColumn['type'], details: Partial<WantedColumn> = {}): WantedColumn {
  return { name, label: name, type, required: true, aliases: [], ...details };
}

export const VENDOR = wanted('vendor', 'text', { label: 'Vendor', aliases: ['Supplier', 'Payee'] });
export const DATE = wanted('invoiceDate', 'date', { label: 'Invoice date', aliases: ['Date'], required: false });
export const AMOUNT = wanted('amount', 'amount', { label: 'Amount' });

/** Reads a whole file. `codes` are the file's problems and `rowCodes` the records', as `row:code`. */
export async function read(file: string | Uint8Array, options: ReadingOptions = {}, columns = [VENDOR, DATE, AMOUNT]) {
  const bytes = typeof file === 'string' ? Buffer.from(file) : file;
  const reading = await readRecords(bytes, columns, { today: TODAY, ...options });
  const all: SourceRecord[] = [];
  for await (const record of reading.records()) all.push(record);
  if (all.length !== reading.rowCount) throw new Error(`rowCount is ${reading.rowCount}, but ${all.length} were read`);
  return {
    ...reading,
    all,
    codes: reading.problems.map((found) => found.code),
    rowCodes: all.flatMap((record) => record.problems.map((found) => `${found.row}:${found.code}`)),
    column: (name: string) => all.map((record) => record.values[name]),
  };
}

export const lines = (...rows: string[]): string => `${rows.join('\n')}\n`;
