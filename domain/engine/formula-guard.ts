// Text that already starts with apostrophes gets one more, so that removing one always restores the original.
const FORMULA_START = /^'*\s*[=+\-@＝＋－＠]/;

/** Keeps a spreadsheet program from running a CSV cell as a formula. */
export const guardFormula = (text: string): string => (FORMULA_START.test(text) ? `'${text}` : text);

export const unguardFormula = (text: string): string =>
  text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
