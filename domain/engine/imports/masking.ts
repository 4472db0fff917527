import { isSealed, masked, maskFor } from '../access/secrets.ts';
import type { Fields } from '../fields.ts';
import type { ImportedRecord, ImportResult } from './import.ts';
import type { RowProblem } from './reading.ts';

// A bank number can turn up anywhere in a file: in a column that nothing maps, in a row that has shifted, or as the
// header of a file that has none. So whatever could be one is masked, and not only what was read as one.

const FEWEST_DIGITS = 5;
const WORD = /(?:[Rr]ow (?=\d{1,7}\b))?[A-Za-z0-9]+(?:(?<=\d)[ -]\d[A-Za-z0-9]*)*(?:[.,]\d\d(?!\d))?/g;
const ROW_AMOUNT_OR_DATE = /^(?:[Rr]ow \d+|\d{1,7}[.,]\d\d|\d{4}-\d\d-\d\d|\d\d?-\d\d?-\d{4})$/;

export const maskNumbers = (text: string): string =>
  text.replace(WORD, (word) =>
    word.replace(/\D/g, '').length < FEWEST_DIGITS || ROW_AMOUNT_OR_DATE.test(word) ? word : maskSecret(word),
  );

export const maskSecret = (value: string): string =>
  value === '' || isSealed(value) ? masked(value) : maskFor(value.replace(/[ -]/g, ''));

export const maskProblem = (found: RowProblem): RowProblem => ({
  ...found,
  column: found.column && maskNumbers(found.column),
  message: maskNumbers(found.message),
});

type Layout = Pick<ImportResult, 'headers' | 'samples' | 'mapping'>;

export function maskLayout(fields: Fields, { headers, samples, mapping }: Layout): Layout {
  const pairs = Object.entries(mapping);
  const secret = pairs.filter(([name]) => fields[name]?.secret).map(([, header]) => headers.indexOf(header));
  return {
    headers: headers.map(maskNumbers),
    samples: samples.map((cells) => cells.map((cell, at) => (secret.includes(at) ? maskSecret : maskNumbers)(cell))),
    mapping: Object.fromEntries(pairs.map(([name, header]) => [name, maskNumbers(header)])),
  };
}

/** A code is shown whole only in a row that was accepted, where it is known to be a code. */
export function maskRecord(fields: Fields, record: ImportedRecord, wasAccepted: boolean): ImportedRecord {
  const shown = Object.entries(record).map(([name, value]) => {
    const field = fields[name];
    if (!field || typeof value !== 'string' || field.kind === 'amount') return [name, value];
    if (field.secret) return [name, maskSecret(value)];
    return [name, wasAccepted && field.kind !== 'text' ? value : maskNumbers(value)];
  });
  return Object.fromEntries(shown);
}
