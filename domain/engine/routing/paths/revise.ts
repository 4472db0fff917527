import { groupsOf, type PathDefinition, type PathStep } from './path.ts';

type Input = Readonly<Record<string, unknown>>;

/** One edit in the path editor. Steps are counted from zero, and `input` is still to be validated. */
export type Revision =
  | { readonly kind: 'settings'; readonly input: Input }
  | { readonly kind: 'insert' | 'replace'; readonly index: number; readonly input: Input }
  | { readonly kind: 'remove' | 'earlier' | 'later'; readonly index: number };

const flattened = (groups: readonly (readonly PathStep[])[]): PathStep[] =>
  groups.flatMap((group) => group.map((step, place) => ({ ...step, withPrevious: place > 0 })));

/** Works on whole groups, so that no other step gains or loses a neighbour. */
function rearranged(steps: readonly PathStep[], index: number, how: 'remove' | 'earlier' | 'later'): PathStep[] {
  const step = steps[index];
  if (!step) return [...steps];
  const groups = groupsOf(steps);
  const home = groups.findIndex((group) => group.includes(step));
  const others = groups.map((group) => group.filter((other) => other !== step));
  if (how === 'remove') return flattened(others);
  // A step that has neighbours first leaves them. One that is alone passes the next group.
  const passed = others[home]?.length === 0 ? 1 : 0;
  const place = how === 'earlier' ? Math.max(0, home - passed) : home + 1 + passed;
  return flattened(others.toSpliced(place, 0, [step]));
}

/** The input for the next draft. */
export function revised(path: PathDefinition, revision: Revision): Record<string, unknown> {
  const steps: readonly Input[] = path.steps;
  switch (revision.kind) {
    case 'settings':
      return { ...path, ...revision.input };
    case 'insert':
      return { ...path, steps: steps.toSpliced(revision.index, 0, revision.input) };
    case 'replace':
      return { ...path, steps: steps.map((step, index) => (index === revision.index ? revision.input : step)) };
    default:
      return { ...path, steps: rearranged(path.steps, revision.index, revision.kind) };
  }
}
