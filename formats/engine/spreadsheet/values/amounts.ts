import { type Amount, MAX_WHOLE_DIGITS, Money, toAmount } from '../../../../domain/engine/money.ts';
import type { Cell } from '../sheet.ts';
import { halfWidth } from '../text.ts';
import { currenciesOf } from './currencies.ts';
import type { Fault, Interpretation, Meaning, Rivalry } from './interpretation.ts';

export type DecimalMark = '.' | ',';

export const DECIMAL_MARKS: Rivalry<DecimalMark> = {
  conventions: ['.', ','],
  code: 'decimal_mark',
  descriptions: { '.': 'a decimal point', ',': 'a decimal comma' },
  howToChoose: 'Set the decimal mark (--decimal-mark . or --decimal-mark ,).',
  unreadable: { code: 'invalid_amount', reason: 'is not an amount. Write it like 1250.00 or -1,250.00.' },
};

export type AmountInterpretation = Interpretation<DecimalMark> & { readonly currency: string | null };

const FRACTION_OF_CENT: Fault = { code: 'fraction_of_cent', reason: 'has a fraction of a cent. Round it to cents.' };
const TOO_LARGE: Fault = {
  code: 'amount_too_large',
  reason: `has more than ${MAX_WHOLE_DIGITS} digits before the decimal mark. Check the value.`,
};
const ROUNDED: Fault = {
  code: 'invalid_amount',
  reason: 'is in scientific notation and may have been rounded. Write out all its digits.',
};
const NOT_AN_AMOUNT: AmountInterpretation = { '.': null, ',': null, currency: null };

const MAX_AMOUNT_LENGTH = 64;
const CANONICAL = new RegExp(`^(?:-?[1-9]\\d{0,${MAX_WHOLE_DIGITS - 1}}|0)\\.\\d\\d$`);
const SCIENTIFIC = /^-?\d\.(\d+)e([+-]?\d\d?)$/i;
const MINUS_SIGNS = /[\u2010-\u2014\u2212]/g;
const CURRENCY = /[A-Za-z]{0,2}\p{Sc}|\p{L}+(?:\.(?!\d))?/u;
const SIGNED_DIGITS = /^([^\d.,]*)([\d.,](?:[\d.,'’ ]*[\d.,])?)([^\d.,]*)$/;
const POSITIVE = new Set(['#', '+#', '#+']);
const NEGATIVE = new Set(['-#', '#-', '(#)']);

/** Digits in groups of three, or in India's twos and a three, and then the decimals. */
function digitsPattern(groupMarks: string, decimalMark: DecimalMark): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${groupMarks}]\\d{3})+|[1-9]\\d?(?:[${groupMarks}]\\d\\d)+[${groupMarks}]\\d{3}`;
  return new RegExp(`^(?=.*\\d)(\\d*|${grouped})(?:[${decimalMark}](\\d*))?$`);
}
const DIGITS = { '.': digitsPattern(",'’ ", '.'), ',': digitsPattern(".'’ ", ',') };

// Binary arithmetic errs far to the right of any decimal that a person would type.
const NOISY_DECIMALS = 10;
const NOISE = new Money('0.000001');
const SOUND_BINARY_DIGITS = 15;

export function interpretAmount(cell: Cell): AmountInterpretation {
  if (typeof cell === 'string')
    return CANONICAL.test(cell) ? { '.': cell, ',': null, currency: null } : interpretText(halfWidth(cell));
  if (cell.kind !== 'number') return NOT_AN_AMOUNT;
  const amount = CANONICAL.test(cell.stored) ? cell.stored : withoutNoise(new Money(cell.stored));
  return { '.': amount, ',': amount, currency: cell.currency };
}

function interpretText(text: string): AmountInterpretation {
  if (text.length > MAX_AMOUNT_LENGTH) return NOT_AN_AMOUNT;
  const [, decimals, exponent] = SCIENTIFIC.exec(text) ?? [];
  if (decimals !== undefined) {
    // Spreadsheets switch to this notation when they round, so it is trusted only if it reaches the cents.
    const reachesCents = decimals.length - Number(exponent) >= 2;
    return { '.': reachesCents ? withoutNoise(new Money(text)) : ROUNDED, ',': null, currency: null };
  }

  const currency = CURRENCY.exec(text)?.[0] ?? null;
  if (currency !== null && currenciesOf(currency).length === 0) return NOT_AN_AMOUNT;
  // A placeholder keeps a sign in the middle, as in 12€50, from joining the digits around it.
  const marked = text.replace(CURRENCY, '¤').replace(MINUS_SIGNS, '-');
  // Accounting formats show zero as a dash.
  if (marked.replace(/[¤ ]/g, '') === '-') return { '.': '0.00', ',': '0.00', currency };

  const [, before, digits, after] = SIGNED_DIGITS.exec(marked) ?? [];
  const signs = `${before}#${after}`.replace('¤', '').replaceAll(' ', '');
  const isNegative = NEGATIVE.has(signs);
  if (digits === undefined || !(isNegative || POSITIVE.has(signs))) return NOT_AN_AMOUNT;
  return { '.': readDigits(digits, '.', isNegative), ',': readDigits(digits, ',', isNegative), currency };
}

function readDigits(digits: string, mark: DecimalMark, isNegative: boolean): Meaning {
  const match = DIGITS[mark].exec(digits);
  if (!match) return null;
  const [, whole = '', decimals = ''] = match;
  const value = new Money(`${isNegative ? '-' : ''}0${whole.replace(/\D/g, '')}.${decimals}0`);
  return decimals.length >= NOISY_DECIMALS ? withoutNoise(value) : exactly(value);
}

function withoutNoise(value: Money): Amount | Fault {
  if (value.decimalPlaces() <= 2) return exactly(value);
  const cents = value.toDecimalPlaces(2);
  return exactly(value.minus(cents).abs().lessThan(NOISE) ? cents : value.toSignificantDigits(SOUND_BINARY_DIGITS));
}

function exactly(value: Money): Amount | Fault {
  if (value.e >= MAX_WHOLE_DIGITS) return TOO_LARGE;
  return value.decimalPlaces() > 2 ? FRACTION_OF_CENT : toAmount(value);
}
