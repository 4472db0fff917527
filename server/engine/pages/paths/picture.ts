import type { Context } from '../../../../activities/engine/context.ts';
import { lookupsOfPaths, staffOf } from '../../../../activities/engine/routing/paths/read-paths.ts';
import { isError, type Problem } from '../../../../domain/engine/problem.ts';
import { conditionsOf } from '../../../../domain/engine/routing/paths/conditions.ts';
import { audienceOf } from '../../../../domain/engine/routing/paths/describe.ts';
import type { Difference } from '../../../../domain/engine/routing/paths/differences.ts';
import { groupsOf, PATH_STAGES, type PathDefinition } from '../../../../domain/engine/routing/paths/path.ts';
import { desks, offices } from '../../../../domain/engine/routing/tables.ts';
import { rowPath } from '../kit/paths.ts';
import { cardOf } from './links.ts';

const WHAT_FOLLOWS: Readonly<Record<PathDefinition['stage'], string>> = {
  department: 'Then on to sponsored research, if needed, and processing',
  research: 'Then on to processing',
  intermediate: 'Then on to the next member',
  final: 'No posting desk yet',
};

const CHANGE_TAGS = {
  added: { text: 'New', tone: 'good' },
  changed: { text: 'Changed', tone: 'info' },
  moved: { text: 'Moved', tone: 'info' },
  removed: { text: 'Removed', tone: 'bad' },
} as const;

interface Marks {
  readonly checks?: readonly Problem[];
  readonly differences?: readonly Difference[];
}

/** A path as cards: whom it serves, its steps in groups, and how it ends. */
export async function pictureOf(context: Context, path: PathDefinition, { checks = [], differences = [] }: Marks) {
  const [lookups, staff] = await Promise.all([lookupsOfPaths(context, [path]), staffOf(context, path)]);
  const errorsAt = (card: string) =>
    checks.filter((found) => isError(found) && cardOf(found) === card).map(({ message }) => message);

  function deskOf(code: string) {
    const desk = lookups.get(desks, code);
    const named = (capacity: string) =>
      staff.filter((person) => person.desk === code && person.capacity === capacity).map(({ name }) => name);
    return {
      name: desk.name,
      href: rowPath(desks.name, code),
      office: lookups.get(offices, desk.office).name,
      needsAll: desk.needs === 'all',
      signers: named('signer'),
      substitutes: named('substitute'),
    };
  }

  const steps = path.steps.map((step, index) => {
    const change = differences.find((difference) => difference.step === index);
    return {
      ...step,
      number: index + 1,
      desk: deskOf(step.desk),
      conditions: conditionsOf(step).map(({ words }) => words),
      tag: change ? CHANGE_TAGS[change.kind] : null,
      errors: errorsAt(`step-${index + 1}`),
    };
  });

  return {
    start: {
      stage: PATH_STAGES[path.stage],
      serves: audienceOf(path, lookups),
      notes: [
        path.retired && 'Retired: no new document takes it.',
        path.sideBySide && 'Departments are asked side by side.',
        path.samePersonOnce && 'One approval covers the same person’s next desk.',
      ].filter(Boolean),
      errors: errorsAt('settings'),
    },
    groups: groupsOf(steps),
    stepCount: steps.length,
    ending: {
      desk: path.postingDesk === null ? null : deskOf(path.postingDesk),
      words: WHAT_FOLLOWS[path.stage],
      errors: errorsAt('ending'),
    },
  };
}
