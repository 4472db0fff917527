import type { Lookups } from '../../tables/lookups.ts';
import { listed } from '../../words.ts';
import { desks } from '../tables.ts';
import { occasionOf, settingInWords } from './describe.ts';
import { MAX_STEPS, type PathDefinition, type PathStep, pathFieldsOf } from './path.ts';

export interface Difference {
  readonly kind: 'added' | 'removed' | 'changed' | 'moved';
  /** The later definition's step that it is about, counted from zero. */
  readonly step: number | null;
  readonly text: string;
}

const dutyOf = (step: PathStep): string => `${step.informOnly ? 'informed' : 'asked'} ${occasionOf(step)}`;

/** Steps have no identity, so each is matched with one just like it or, failing that, with one at the same desk. */
function originsOf(before: readonly PathStep[], after: readonly PathStep[]): Map<PathStep, PathStep> {
  const origins = new Map<PathStep, PathStep>();
  const unmatched = new Set(before);
  for (const likeness of [(step: PathStep) => `${step.desk} ${dutyOf(step)}`, (step: PathStep) => step.desk]) {
    for (const step of after.filter((candidate) => !origins.has(candidate))) {
      const origin = [...unmatched].find((candidate) => likeness(candidate) === likeness(step));
      if (!origin) continue;
      origins.set(step, origin);
      unmatched.delete(origin);
    }
  }
  return origins;
}

function settingDifferences(before: PathDefinition, after: PathDefinition, lookups: Lookups): Difference[] {
  const fields = pathFieldsOf(lookups.vocabulary);
  return (Object.keys(fields) as (keyof typeof fields)[])
    .filter((name) => before[name] !== after[name])
    .map((name) => {
      const field = fields[name];
      const [was, now] = [before, after].map((path) => settingInWords(field, path[name], lookups));
      return { kind: 'changed', step: null, text: `${field.label}: ${now}, instead of ${was}.` };
    });
}

function stepDifferences(before: readonly PathStep[], after: readonly PathStep[], lookups: Lookups): Difference[] {
  const nameOf = (step: PathStep) => lookups.get(desks, step.desk).name;
  const origins = originsOf(before, after);
  const differences: Difference[] = [];
  for (const [index, step] of after.entries()) {
    const note = (kind: Difference['kind'], words: string) =>
      differences.push({ kind, step: index, text: `${nameOf(step)} ${words}.` });
    const origin = origins.get(step);
    if (!origin) note('added', `is added as step ${index + 1}, and is ${dutyOf(step)}`);
    else if (dutyOf(origin) !== dutyOf(step)) note('changed', `is now ${dutyOf(step)}. It was ${dutyOf(origin)}`);
    if (origin && origin.withPrevious !== step.withPrevious)
      note('moved', `is ${step.withPrevious ? 'now' : 'no longer'} side by side with the step before`);
  }

  const kept = after.flatMap((step) => origins.get(step) ?? []);
  for (const step of before.filter((candidate) => !kept.includes(candidate)))
    differences.push({ kind: 'removed', step: null, text: `${nameOf(step)} is removed. It was ${dutyOf(step)}.` });
  if (before.filter((step) => kept.includes(step)).some((step, place) => step !== kept[place]))
    differences.push({ kind: 'moved', step: null, text: `The order is now ${listed(after.map(nameOf), MAX_STEPS)}.` });
  return differences;
}

/** What changes from one definition to the next, in plain words. */
export const differencesOf = (before: PathDefinition, after: PathDefinition, lookups: Lookups): Difference[] => [
  ...settingDifferences(before, after, lookups),
  ...stepDifferences(before.steps, after.steps, lookups),
];
