import type { Amount } from '../../../engine/money.ts';
import { capitalize } from '../../../engine/words.ts';

const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = [
  [1e12, 'trillion'],
  [1e9, 'billion'],
  [1e6, 'million'],
  [1e3, 'thousand'],
  [100, 'hundred'],
] as const;

function spelled(whole: number): string {
  const andThen = (joint: string, rest: number) => (rest > 0 ? joint + spelled(rest) : '');
  const [size, name] = SCALES.find(([scale]) => whole >= scale) ?? [];
  if (size) return `${spelled(Math.floor(whole / size))} ${name}${andThen(' ', whole % size)}`;
  return SMALL[whole] ?? `${TENS[Math.floor(whole / 10) - 2]}${andThen('-', whole % 10)}`;
}

/** As a check has it: "One hundred five and 07/100". */
export function amountInWords(amount: Amount): string {
  const [dollars, cents] = amount.split('.');
  return `${capitalize(spelled(Number(dollars)))} and ${cents}/100`;
}
