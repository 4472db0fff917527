import { MAX_LINES } from '../../documents/document-type.ts';
import {
  amount,
  choice,
  date,
  type FieldReference,
  integer,
  isRecord,
  optional,
  type Read,
  readValues,
  reference,
  referencesIn,
  type Values,
} from '../../fields.ts';
import { problem } from '../../problem.ts';
import type { Vocabulary } from '../../vocabulary.ts';
import { typeChoicesOf } from '../../vocabulary.ts';

export const sampleFieldsOf = (vocabulary: Vocabulary) => ({
  type: choice('Type', typeChoicesOf(vocabulary)),
  chargeDate: optional(date('Charge date')),
  approvalLevel: optional(integer('Approval level', 0, 9, { hint: 'The highest of its transaction codes.' })),
});

export const SAMPLE_LINE_FIELDS = {
  account: reference('Account', 'accounts'),
  object: reference('Object code', 'objects'),
  amount: amount('Amount'),
};

/** As much of an imagined document as its route depends on. */
export type Sample = Values<ReturnType<typeof sampleFieldsOf>> & {
  readonly lines: readonly Values<typeof SAMPLE_LINE_FIELDS>[];
};

export function readSample(vocabulary: Vocabulary, { lines: given, ...rest }: Record<string, unknown>): Read<Sample> {
  const { values, problems } = readValues(sampleFieldsOf(vocabulary), rest);
  if (!Array.isArray(given) || given.length === 0 || given.length > MAX_LINES) {
    problems.push(problem('invalid', 'lines', `A sample needs a list of 1 to ${MAX_LINES} lines.`, 'Correct it.'));
    return { values: { ...values, lines: [] }, problems };
  }
  const lines = given.map((line, index) =>
    readValues(SAMPLE_LINE_FIELDS, isRecord(line) ? line : {}, `lines.${index}.`),
  );
  return {
    values: { ...values, lines: lines.map((line) => line.values) },
    problems: [...problems, ...lines.flatMap((line) => line.problems)],
  };
}

export const referencesOfSample = (lines: readonly object[]): FieldReference[] =>
  lines.flatMap((line, index) => referencesIn(SAMPLE_LINE_FIELDS, line, `lines.${index}.`));
