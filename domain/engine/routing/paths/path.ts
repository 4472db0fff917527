import {
  amount,
  boolean,
  choice,
  integer,
  isRecord,
  openChoice,
  optional,
  type Read,
  type Reference,
  readValues,
  reference,
  referencesIn,
  text,
  type Values,
  withChoices,
} from '../../fields.ts';
import { FUND_TYPES } from '../../ledger/fund-types.ts';
import { problem } from '../../problem.ts';
import { NAMED } from '../../tables/row.ts';
import type { TypeOutlines, Vocabulary } from '../../vocabulary.ts';
import { familiesOf, typeChoicesOrAny } from '../../vocabulary.ts';

export const MAX_STEPS = 30;

export const PATH_STAGES = {
  department: 'Department',
  research: 'Sponsored research',
  intermediate: 'Intermediate processing',
  final: 'Final processing',
} as const;

/** A path serves one type, a family of them, or any. */
export function servedTypesOf(vocabulary: TypeOutlines): Record<string, string> {
  const families = familiesOf(vocabulary).map(({ name, label }) => [name, `Any ${label.toLowerCase()} document`]);
  return { ...typeChoicesOrAny(vocabulary), ...Object.fromEntries(families) };
}

const WILDCARD = { wildcard: true, hint: 'Or * for any.' };

const PATH_FIELDS = {
  name: NAMED.name,
  stage: choice('Stage', PATH_STAGES),
  documentType: openChoice('Document type'),
  member: reference('Member', 'members', WILDCARD),
  department: reference('Department', 'departments', { wildcard: true, hint: 'Covers those under it. Or * for any.' }),
  postingDesk: optional(
    reference('Posting desk', 'desks', { hint: 'Only a final path has one. It mends failed postings.' }),
  ),
  sideBySide: boolean('Ask departments side by side', {
    hint: 'On a final path. Otherwise they are asked one after another.',
  }),
  samePersonOnce: boolean('One approval covers the same person’s next desk'),
  retired: boolean('Retired', { hint: 'No new document takes it.' }),
};

export const pathFieldsOf = (vocabulary: TypeOutlines) => ({
  ...PATH_FIELDS,
  documentType: withChoices(PATH_FIELDS.documentType, servedTypesOf(vocabulary)),
});

export const STEP_FIELDS = {
  desk: reference('Desk', 'desks'),
  informOnly: boolean('Only inform this desk', { hint: 'It gets an FYI, and the document does not wait.' }),
  withPrevious: boolean('Side by side with the step before'),
  minimumAmount: optional(amount('From amount', { hint: 'The document’s charges, before any credits.' })),
  belowAmount: optional(amount('Below amount')),
  objects: optional(text('Object codes', 200, { hint: 'Separated by commas. 80* means any that begins with 80.' })),
  fundType: optional(choice('Fund type', FUND_TYPES)),
  sponsored: optional(choice('Sponsored account', { yes: 'Involved', no: 'Not involved' })),
  olderThanDays: optional(integer('Charge older than', 0, 3650, { hint: 'Days.' })),
  approvalLevel: optional(integer('From approval level', 1, 9, { hint: 'Of any transaction code on it.' })),
};

export type PathStep = Values<typeof STEP_FIELDS>;
export type PathDefinition = Values<typeof PATH_FIELDS> & { readonly steps: readonly PathStep[] };

/** One version of a path. A published version never changes. */
export interface Path extends PathDefinition {
  readonly code: string;
  readonly version: number;
}

/** Checks only each field's form. `pathProblems` says whether the whole makes sense. */
export function readDefinition(
  vocabulary: Vocabulary,
  { steps: given = [], ...rest }: Record<string, unknown>,
): Read<PathDefinition> {
  const { values, problems } = readValues(pathFieldsOf(vocabulary), rest);
  if (!Array.isArray(given) || given.length > MAX_STEPS) {
    problems.push(problem('invalid', 'steps', `The steps must be a list of at most ${MAX_STEPS}.`, 'Remove some.'));
    return { values: { ...values, steps: [] }, problems };
  }
  const steps = given.map((step, index) => readValues(STEP_FIELDS, isRecord(step) ? step : {}, `steps.${index}.`));
  return {
    values: { ...values, steps: steps.map((step) => step.values) },
    problems: [...problems, ...steps.flatMap((step) => step.problems)],
  };
}

export const referencesOfPath = (path: PathDefinition): (Reference & { field: string })[] => [
  ...referencesIn(PATH_FIELDS, path),
  ...path.steps.flatMap((step, index) => referencesIn(STEP_FIELDS, step, `steps.${index}.`)),
];

/** The steps that are asked together, in order. */
export function groupsOf<Step extends Pick<PathStep, 'withPrevious'>>(steps: readonly Step[]): Step[][] {
  const groups: Step[][] = [];
  for (const step of steps) {
    const current = step.withPrevious ? groups.at(-1) : undefined;
    if (current) current.push(step);
    else groups.push([step]);
  }
  return groups;
}
