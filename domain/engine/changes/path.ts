import { isPresent, unique } from '../collections.ts';
import { occasionOf, settingInWords } from '../routing/paths/describe.ts';
import type { PathDefinition } from '../routing/paths/path.ts';
import { pathFieldsOf, referencesOfPath } from '../routing/paths/path.ts';
import { desks } from '../routing/tables.ts';
import type { Lookups } from '../tables/lookups.ts';
import { ACCESS_REQUEST } from '../tables/outline.ts';
import { labelOf } from '../tables/row.ts';
import type { Alteration } from './alteration.ts';

/** A path's settings and steps in words, by their labels. */
function wordsOf(path: PathDefinition | null, lookups: Lookups): Map<string, string> {
  if (!path) return new Map();
  const settings = Object.entries(pathFieldsOf(lookups.vocabulary)).map(
    ([name, field]) => [field.label, settingInWords(field, Reflect.get(path, name), lookups)] as const,
  );
  const steps = path.steps.map((step, index) => {
    const duty = `${step.informOnly ? 'informed' : 'asked'} ${occasionOf(step)}`;
    const beside = step.withPrevious ? ', side by side with the step before' : '';
    return [`Step ${index + 1}`, `${lookups.get(desks, step.desk).name}, ${duty}${beside}`] as const;
  });
  return new Map([...settings, ...steps]);
}

interface Published {
  readonly code: string;
  readonly liveVersion: number | null;
  readonly live: PathDefinition | null;
}

export const alterationOfPath = ({ code, liveVersion, live }: Published, next: PathDefinition): Alteration => ({
  request: ACCESS_REQUEST,
  needsSecond: true,
  title: `Publish version ${(liveVersion ?? 0) + 1} of the path ${labelOf({ code, name: next.name })}`,
  exactly: [code, liveVersion, next],
  references: [live, next].filter(isPresent).flatMap(referencesOfPath),
  describe(lookups) {
    const [before, after] = [wordsOf(live, lookups), wordsOf(next, lookups)];
    // Every step is shown, changed or not, so that the path can be read as a whole.
    return unique([...after.keys(), ...before.keys()])
      .map((label) => ({ label, from: before.get(label) ?? '', to: after.get(label) ?? '' }))
      .filter(({ label, from, to }) => from !== to || label.startsWith('Step '));
  },
});
