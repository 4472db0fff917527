import assert from 'node:assert';

type Value = string | number | boolean | null | undefined;

const PLAIN = /^[\w./:-]+$/;

/** Quoted and escaped twice: once as a field of a row, and again since the row is an element of an array. */
function fieldOf(value: Value): string {
  if (typeof value !== 'string') return `${value ?? ''}`;
  if (PLAIN.test(value)) return value;
  // The driver would send another character in its place, and what is stored would not match its digest.
  assert(!/\p{Cs}/u.test(value), 'Half of a character cannot be stored.');
  return `\\"${value.replace(/["\\]/g, '\\\\\\$&')}\\"`;
}

/** The text of an array of a composite type. Each row gives its fields in the type's order. */
export const rowArray = (rows: readonly (readonly Value[])[]): string =>
  `{${rows.map((row) => `"(${row.map(fieldOf).join()})"`).join()}}`;
