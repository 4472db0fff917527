import { groupBy } from '../collections.ts';
import type { Facts } from '../documents/document-type.ts';
import { ANY } from '../fields.ts';
import { codingOf } from '../ledger/coding.ts';
import { formatAmount, money, sum } from '../money.ts';
import { type Problem, problem } from '../problem.ts';
import type { Books } from '../tables/books.ts';
import { departments, lineageOf, members } from '../tables/organization.ts';
import { type RowOf, standingOf } from '../tables/reference-table.ts';
import { listed } from '../words.ts';
import type { Route, RouteStep, Stage } from './route.ts';
import { desks, offices, pathSteps, paths } from './tables.ts';

type Path = RowOf<typeof paths>;

/** One department's or one member's part of a route. */
interface Leg {
  readonly stage: Path['stage'];
  readonly name: string;
  readonly member: string;
  /** Nearest first. */
  readonly departments: readonly string[];
}

/** The nearest department decides first, then the member, then the document type. */
function pathFor(books: Books, leg: Leg, documentType: string): Path | undefined {
  const candidates = books
    .all(paths)
    .filter((path) => path.stage === leg.stage && standingOf(path, books.today) === 'active');
  for (const department of [...leg.departments, ANY]) {
    for (const member of [leg.member, ANY]) {
      for (const type of [documentType, ANY]) {
        const path = candidates.find(
          (one) => one.department === department && one.member === member && one.documentType === type,
        );
        if (path) return path;
      }
    }
  }
  return undefined;
}

function stepAt(books: Books, stage: Stage, deskCode: string, path: Path, reason: string): RouteStep {
  const desk = books.get(desks, deskCode);
  return {
    stage,
    desk: desk.code,
    deskName: desk.name,
    officeName: books.get(offices, desk.office).name,
    path: path.code,
    reason,
    status: 'pending',
    openedAt: null,
    closedAt: null,
    closedBy: null,
  };
}

function legsOf(books: Books, facts: Facts): Leg[] {
  const codings = facts.charges.map((charge) => codingOf(books, charge.account));
  return [
    ...[...groupBy(codings, (coding) => coding.department)].map(([code, [{ member }]]): Leg => {
      const lineage = lineageOf(books, code).map((department) => department.code);
      return { stage: 'department', name: books.get(departments, code).name, member, departments: lineage };
    }),
    ...[...groupBy(codings, (coding) => coding.member).keys()].map(
      (member): Leg => ({ stage: 'processing', name: books.get(members, member).name, member, departments: [] }),
    ),
  ];
}

/** Each charged department's desks, then each member's processing office, then the last member's posting desk. */
export function planRoute(books: Books, documentType: string, facts: Facts): { route: Route; problems: Problem[] } {
  const problems: Problem[] = [];
  // Credits are left out, or one could bring a large charge in under a threshold.
  const debits = sum(facts.charges.map((charge) => charge.amount).filter((amount) => money(amount).isPositive()));
  const asked: { leg: Leg; path: Path; step: RowOf<typeof pathSteps> }[] = [];
  for (const leg of legsOf(books, facts)) {
    const path = pathFor(books, leg, documentType);
    const steps = books
      .all(pathSteps)
      .filter((step) => step.path === path?.code && standingOf(step, books.today) === 'active')
      .filter((step) => step.minimumAmount === null || debits.greaterThanOrEqualTo(step.minimumAmount))
      .sort((a, b) => a.position - b.position);
    if (path && steps.length > 0) asked.push(...steps.map((step) => ({ leg, path, step })));
    else {
      const message = `No ${leg.stage} desk is set up to approve this for ${leg.name}.`;
      problems.push(problem('no_path', null, message, 'Ask an administrator to add a path with at least one step.'));
    }
  }

  // A desk that two departments share is asked once, at the later place, so that a dean still follows both heads.
  const byDesk = groupBy(asked, ({ leg, step }) => `${leg.stage} ${step.desk}`);
  const route = asked.flatMap((one) => {
    const { leg, path, step } = one;
    const sharing = byDesk.get(`${leg.stage} ${step.desk}`) ?? [one];
    if (sharing.at(-1) !== one) return [];
    const names = listed([...new Set(sharing.map((other) => other.leg.name))]);
    const threshold = step.minimumAmount === null ? '' : `, and is ${formatAmount(step.minimumAmount)} or more`;
    return [stepAt(books, leg.stage, step.desk, path, `It charges ${names}${threshold}.`)];
  });

  const last = asked.at(-1)?.path;
  if (last?.postingDesk)
    route.push(stepAt(books, 'posting', last.postingDesk, last, 'It posts after the last approval.'));
  return { route, problems };
}
