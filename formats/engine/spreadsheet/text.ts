const PLAIN_ASCII = /^[ -~]*$/;
const LINE_BREAK = /\r\n?|[\v\f\u0085\u2028\u2029]/g;
const TERMINAL_COLOR = /[^\P{Cc}\s]\[[\d;]*m/gu;
// The zero-width joiners stay, because some scripts spell with them.
const INVISIBLE = /[^\P{Cc}\n\t]|[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/gu;

/** Text as a person sees it, so that two cells that look the same are the same. */
export function cleanText(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.trim();
  return text
    .replace(LINE_BREAK, '\n')
    .replace(TERMINAL_COLOR, '')
    .replace(INVISIBLE, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/\p{Cs}/gu, '\ufffd')
    .normalize('NFC')
    .trim();
}

/** East Asian keyboards type digits and punctuation at full width. */
export const halfWidth = (text: string): string =>
  text.replace(/[\uff01-\uff5e\uffe5]+/g, (run) => run.normalize('NFKC'));

export const singleSpaced = (text: string): string => text.replace(/\s+/g, ' ');

/** The same for `Invoice Date`, `invoice_date` and `invoiceDate`. `#` and `%` count, as they change the meaning. */
export const headerKey = (header: string): string =>
  header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}#%]/gu, '');

/** The same for values that differ only in case and spacing. */
export const valueKey = (value: string): string => singleSpaced(cleanText(value)).toLowerCase();
