import { DOCUMENT_TYPES } from '../../documents/catalog.ts';
import { FAMILIES } from '../../documents/document-type.ts';
import {
  amount,
  boolean,
  choice,
  integer,
  isRecord,
  optional,
  type Read,
  type Reference,
  readValues,
  reference,
  referencesIn,
  text,
  type Values,
} from '../../fields.ts';
import { FUND_TYPES } from '../../ledger/tables.ts';
import { problem } from '../../problem.ts';
import { NAMED } from '../../tables/reference-table.ts';
import { TYPE_CHOICES } from '../tables.ts';

export const MAX_STEPS = 30;

export const PATH_STAGES = {
  department: 'Department',
  research: 'Sponsored research',
  intermediate: 'Intermediate processing',
  final: 'Final processing',
} as const;

const familyChoices = DOCUMENT_TYPES.map(({ family }) => [family, `Any ${FAMILIES[family].toLowerCase()} document`]);
const WILDCARD = { wildcard: true, hint: 'Or * for any.' };

export const PATH_FIELDS = {
  name: NAMED.name,
  stage: choice('Stage', PATH_STAGES),
  documentType: choice<Record<string, string>>('Document type', {
    ...TYPE_CHOICES,
    ...Object.fromEntries(familyChoices),
  }),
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
export function readDefinition({ steps: given = [], ...rest }: Record<string, unknown>): Read<PathDefinition> {
  const { values, problems } = readValues(PATH_FIELDS, rest);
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
