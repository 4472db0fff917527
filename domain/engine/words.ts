export const capitalize = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

/** A title as it reads within a sentence. `AA codes` keeps its capitals. */
export const uncapitalize = (words: string): string => words.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());

export const pluralOf = (one: string): string => `${one.replace(/(?<![aeiou])y$/, 'ie').replace(/tch$/, 'tche')}s`;

/** `1 line`, `1,200 lines`. */
export const counted = (count: number, one: string, many = pluralOf(one)): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

/** `a, b, c and 4 more`. */
export function listed(items: readonly string[], most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}
