import { ANY } from '../../fields.ts';
import { money } from '../../money.ts';
import { type Problem, problem, warning } from '../../problem.ts';
import type { Lookups } from '../../tables/lookups.ts';
import { departments } from '../../tables/organization.ts';
import { desks } from '../tables.ts';
import { conditionsOf, matchesPattern, objectPatternsOf } from './conditions.ts';
import { groupsOf, type Path, type PathDefinition, type PathStep } from './path.ts';

/** What a check needs to know beyond its lookups. */
export interface Surroundings {
  /** The desks that have someone who can act today. */
  readonly staffedDesks: ReadonlySet<string>;
  readonly objects: readonly string[];
}

const SELECTORS = ['stage', 'documentType', 'member', 'department'] as const;

function selectorProblems(code: string, path: PathDefinition, lookups: Lookups): Problem[] {
  const problems: Problem[] = [];
  const rival = lookups.paths.find(
    (other) => other.code !== code && SELECTORS.every((name) => other[name] === path[name]),
  );
  if (rival)
    problems.push(
      problem(
        'clash',
        'stage',
        `${rival.name} already serves the same documents.`,
        'Change that path instead, or retire it.',
      ),
    );
  if (path.stage !== 'department' && path.department !== ANY) {
    problems.push(problem('not_allowed', 'department', 'Only a department path is chosen by department.', 'Enter *.'));
  }
  const department = lookups.find(departments, path.department);
  if (department && path.member !== ANY && department.member !== path.member) {
    problems.push(
      problem(
        'unreachable',
        'member',
        `${department.name} is in another member, so nothing can take this path.`,
        'Enter *.',
      ),
    );
  }
  return problems;
}

function endingProblems({ stage, postingDesk, sideBySide }: PathDefinition): Problem[] {
  if (stage === 'final') {
    return postingDesk === null
      ? [problem('no_posting_desk', 'postingDesk', 'A final path must end at a posting desk.', 'Choose one.')]
      : [];
  }
  return [
    ...(postingDesk === null
      ? []
      : [problem('not_allowed', 'postingDesk', 'Only a final path ends at a posting desk.', 'Clear it.')]),
    ...(sideBySide
      ? [problem('not_allowed', 'sideBySide', 'The final path says how departments are asked.', 'Clear it here.')]
      : []),
  ];
}

function whyUnreachable(path: PathDefinition, step: PathStep, { objects }: Surroundings): string | undefined {
  const patterns = objectPatternsOf(step);
  if (step.belowAmount !== null && money(step.belowAmount).lessThanOrEqualTo(0))
    return 'no document is below that amount';
  if (
    step.belowAmount !== null &&
    step.minimumAmount !== null &&
    money(step.belowAmount).lessThanOrEqualTo(step.minimumAmount)
  ) {
    return 'no amount is within both its limits';
  }
  const unknown = patterns.find((pattern) => !objects.some((object) => matchesPattern(pattern, object)));
  if (unknown) return `no object code matches ${unknown}`;
  return path.stage === 'research' && step.sponsored === 'no' ? 'only sponsored documents take this path' : undefined;
}

function stepProblems(path: PathDefinition, lookups: Lookups, surroundings: Surroundings): Problem[] {
  const emptyDesk = (desk: string | null, field: string) =>
    desk === null || surroundings.staffedDesks.has(desk)
      ? []
      : [
          problem(
            'empty_desk',
            field,
            `${lookups.get(desks, desk).name} has nobody who can act.`,
            'Give it a signer who has the approver role.',
          ),
        ];
  const ofSteps = path.steps.flatMap((step, index) => {
    const field = `steps.${index}.desk`;
    const cause = whyUnreachable(path, step, surroundings);
    const beside = groupsOf(path.steps).find((group) => group.includes(step)) ?? [];
    const isRepeated = beside.slice(0, beside.indexOf(step)).some((other) => other.desk === step.desk);
    return [
      ...emptyDesk(step.desk, field),
      ...(cause
        ? [
            problem(
              'unreachable',
              field,
              `Nothing can reach step ${index + 1}: ${cause}.`,
              'Change its conditions, or remove it.',
            ),
          ]
        : []),
      ...(isRepeated
        ? [
            warning(
              'asked_twice',
              field,
              `Step ${index + 1} may ask the same desk twice at once.`,
              'Check that its conditions differ.',
            ),
          ]
        : []),
    ];
  });
  return [...ofSteps, ...emptyDesk(path.postingDesk, 'postingDesk')];
}

function coverageProblems({ steps }: PathDefinition): Problem[] {
  const approvals = steps.filter((step) => !step.informOnly);
  if (steps.length === 0) return [problem('no_steps', 'steps', 'The path has no steps.', 'Add one.')];
  if (approvals.some((step) => conditionsOf(step).length === 0)) return [];
  return [
    warning(
      'may_ask_nobody',
      'steps',
      'Some documents may pass this path with no approval.',
      'Add a step with no conditions, unless that is meant.',
    ),
  ];
}

function retirementProblems(live: Path | undefined): Problem[] {
  if (
    !live ||
    [live.documentType, live.member, live.department].some((selector) => selector !== ANY) ||
    live.stage === 'intermediate'
  )
    return [];
  return [
    warning(
      'no_fallback',
      'retired',
      'This is the fallback for its stage.',
      'Documents that no other path serves will be refused.',
    ),
  ];
}

/** Errors stop a draft from being published. Every row that it names is known to exist. */
export function pathProblems(
  code: string,
  path: PathDefinition,
  lookups: Lookups,
  surroundings: Surroundings,
): Problem[] {
  if (path.retired) return retirementProblems(lookups.paths.find((live) => live.code === code));
  return [
    ...selectorProblems(code, path, lookups),
    ...endingProblems(path),
    ...stepProblems(path, lookups, surroundings),
    ...coverageProblems(path),
  ];
}
