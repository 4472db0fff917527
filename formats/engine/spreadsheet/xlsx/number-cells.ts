import { format, getFormatInfo, isValidFormat } from 'numfmt';
import { addDays } from '../../../../domain/engine/calendar.ts';
import { Money } from '../../../../domain/engine/money.ts';
import type { Cell } from '../sheet.ts';

/** Turns a stored number into what its style makes of it: a date, a code, or just a number. */
export type NumberStyle = (stored: string) => Cell;

const EXCEL_DIGITS = 15;
const LAST_SERIAL = 2_958_465;
const SECONDS_PER_DAY = 86_400;
const SHORT_DECIMAL = /^-?(?:0|[1-9]\d{0,9})(?:\.\d{0,4}[1-9])?$/;
const STORED_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?$/i;
const CODE_PATTERN = /^(?:[0\-./ ]|\\.|"[^"]*")+$/;
const CURRENCY_IN_PATTERN = /\[\$([^\]-]+)|(?<!\[)(\p{Sc})/u;

// The ids that differ by locale (27 to 36, and 50 to 58) are East Asian dates, but for two times.
const isBuiltInDate = (id: number) =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || (id >= 34 && id <= 36) || (id >= 50 && id <= 58);
const BUILT_IN_PATTERNS: Readonly<Record<number, string>> = {
  2: '0.00',
  9: '0%',
  10: '0.00%',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
};

export const builtInPattern = (id: number): string =>
  isBuiltInDate(id) ? 'yyyy-mm-dd' : (BUILT_IN_PATTERNS[id] ?? 'General');

export function numberStyle(pattern: string, uses1904: boolean): NumberStyle {
  const style = styleOf(isValidFormat(pattern) ? pattern : 'General', uses1904);
  return (stored) => (STORED_NUMBER.test(stored) ? style(stored) : { kind: 'error', text: stored });
}

function styleOf(pattern: string, uses1904: boolean): NumberStyle {
  const { type } = getFormatInfo(pattern);
  if (type === 'date' || type === 'datetime') return (stored) => dateCell(Number(stored), uses1904);
  // As text, these cannot be taken for amounts.
  if (type === 'time' || type === 'percent') return (stored) => format(pattern, Number(stored), { throws: false });

  const sign = CURRENCY_IN_PATTERN.exec(pattern);
  const currency = sign?.[1] ?? sign?.[2] ?? null;
  const show = CODE_PATTERN.test(pattern) ? (stored: string) => asCode(stored, pattern) : asGeneral;
  return (stored) => ({ kind: 'number', text: show(stored), stored, currency });
}

function asGeneral(stored: string): string {
  if (SHORT_DECIMAL.test(stored)) return stored;
  const number = new Money(stored).toSignificantDigits(EXCEL_DIGITS);
  return Math.abs(number.e) < EXCEL_DIGITS ? number.toFixed() : number.toExponential(EXCEL_DIGITS - 1).toUpperCase();
}

/** A pattern such as `00000` or `000-0000` supplies a code's zeros, unless it would round the number. */
function asCode(stored: string, pattern: string): string {
  const number = Number(stored);
  const shown = format(pattern, number, { throws: false });
  const isWhole = Number.isInteger(number) && Math.abs(number) < 10 ** EXCEL_DIGITS;
  return isWhole || Number(shown) === number ? shown : asGeneral(stored);
}

function dateCell(serial: number, uses1904: boolean): Cell {
  // To the nearest second first, or a computed midnight could fall just short of its day.
  const days = Math.floor(Math.round(serial * SECONDS_PER_DAY) / SECONDS_PER_DAY);
  // The 1900 system counts a 29 February 1900, which never was.
  if (days < 1 || days > LAST_SERIAL || (days === 60 && !uses1904)) return { kind: 'error', text: '#####' };
  const epoch = uses1904 ? '1904-01-01' : days < 60 ? '1899-12-31' : '1899-12-30';
  return { kind: 'date', text: addDays(epoch, days) };
}
