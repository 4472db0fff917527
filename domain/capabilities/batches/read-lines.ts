import { type Field, isRecord, readValues } from '../../engine/fields.ts';
import { invalid, type Problem, refuseErrors } from '../../engine/problem.ts';
import { BATCH_LINE_FIELDS, type EnteredLine } from './batch.ts';

const MOST_PROBLEMS = 100;

const FIELDS = new Map<string, Field>(Object.entries(BATCH_LINE_FIELDS));
const BLANK_LINE = Object.fromEntries([...FIELDS].map(([name, { blank }]) => [name, blank]));
const REQUIRED = [...FIELDS].filter(([, { required }]) => required).map(([name]) => name);

/** An amount above zero that is already written as it is stored. */
const STORED_AMOUNT = /^(?!0\.00)(0|[1-9]\d{0,12})\.\d\d$/;
/** Printable ASCII with no space at either end, which reading leaves as it is. */
const PLAIN_TEXT = /^[!-~]([ -~]*[!-~])?$/;

/** Gives what `readValues` would for one field, or undefined where that would find a problem. */
function readerOf(name: string, field: Field): (given: unknown) => unknown {
  // A feeder repeats a few hundred codes through all its lines.
  const known = new Map<unknown, unknown>();
  const remembered = (given: unknown) => {
    const seen = known.get(given);
    if (seen !== undefined) return seen;
    const { values, problems } = readValues({ [name]: field }, { [name]: given });
    if (problems.length === 0) known.set(given, values[name]);
    return known.get(given);
  };
  const { kind, maxLength = Number.POSITIVE_INFINITY } = field;
  const asStored = kind === 'amount' ? STORED_AMOUNT : kind === 'text' ? PLAIN_TEXT : undefined;
  if (!asStored) return remembered;
  return (given) =>
    typeof given === 'string' && given.length <= maxLength && asStored.test(given) ? given : remembered(given);
}

function* soundLines(given: readonly unknown[], prefix: string): Generator<EnteredLine> {
  const readers = new Map([...FIELDS].map(([name, field]) => [name, readerOf(name, field)]));

  function soundLine(input: Record<string, unknown>): EnteredLine | undefined {
    const line: Record<string, unknown> = { ...BLANK_LINE };
    for (const name in input) {
      const value = readers.get(name)?.(input[name]);
      if (value === undefined) return undefined;
      line[name] = value;
    }
    return REQUIRED.every((name) => line[name] !== null) ? (line as EnteredLine) : undefined;
  }

  const problems: Problem[] = [];
  for (const [index, one] of given.entries()) {
    const input = isRecord(one) ? one : {};
    const line = soundLine(input);
    if (line) yield line;
    else problems.push(...readValues(BATCH_LINE_FIELDS, input, `${prefix}.${index}.`).problems);
    if (problems.length >= MOST_PROBLEMS) break;
  }
  refuseErrors(problems);
}

/** Known in number, though they may not have been read yet. */
export type Lines = Iterable<EnteredLine> & { readonly length: number };

/**
 * Reads each line only when it is wanted, so that those before it can be stored meanwhile. At the end it refuses them
 * all if any is malformed, since the control total could then not be worked out.
 */
export function linesIn(given: unknown, prefix = 'lines'): Lines {
  if (!Array.isArray(given)) throw invalid('invalid', prefix, 'The lines must be a list.', 'Correct it.');
  return { length: given.length, [Symbol.iterator]: () => soundLines(given, prefix) };
}

export const readLines = (given: unknown, prefix?: string): EnteredLine[] => [...linesIn(given, prefix)];
