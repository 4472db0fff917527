/** A spreadsheet's name for a column: 0 is `A` and 26 is `AA`. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

/** The column of a cell reference: `AA7` is in column 26. */
export function columnIndexOf(reference: string): number {
  let count = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) count = count * 26 + reference.charCodeAt(at) - 64;
  return count - 1;
}
