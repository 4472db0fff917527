import { daysBetween } from '../../calendar.ts';
import { unique } from '../../collections.ts';
import type { DocumentType, ExtraDesk, Facts } from '../../documents/document-type.ts';
import { grossOf } from '../../ledger/entry.ts';
import { funds } from '../../ledger/tables.ts';
import { type Problem, problem } from '../../problem.ts';
import type { Lookups } from '../../tables/lookups.ts';
import { listed } from '../../words.ts';
import { NOT_STARTED, type Route, type RouteStep, type Stage } from '../route.ts';
import { desks, offices } from '../tables.ts';
import { type Circumstances, conditionsOf } from './conditions.ts';
import { isSponsored, type Leg, legsOf } from './legs.ts';
import { groupsOf, PATH_STAGES, type Path } from './path.ts';

/** All that a route depends on. */
export type Routable = Pick<Facts, 'routeBy' | 'gross' | 'chargeDate' | 'extraDesks' | 'approvalLevel'>;

export interface Plan {
  readonly route: Route;
  /** The steps of the chosen paths that this document does not take, and why. */
  readonly passedBy: readonly { readonly deskName: string; readonly pathName: string; readonly reason: string }[];
  readonly problems: readonly Problem[];
}

interface Stop {
  readonly stage: Stage;
  readonly desk: string;
  readonly path: Path;
  readonly informOnly: boolean;
  /** Why the document itself calls for it. */
  readonly because?: string;
  legs: Leg[];
  conditions: string[];
  after: Stop[];
}

function circumstancesOf(
  lookups: Lookups,
  { routeBy, gross = grossOf(routeBy), chargeDate, approvalLevel = 0 }: Routable,
  leg: Leg,
): Circumstances {
  return {
    gross,
    approvalLevel,
    ageInDays: chargeDate === null ? 0 : daysBetween(chargeDate, lookups.today),
    objects: leg.charges.flatMap((charge) => charge.object ?? []),
    fundTypes: leg.charges.flatMap((charge) => lookups.find(funds, charge.fund)?.type ?? []),
    sponsored: leg.charges.some(isSponsored),
  };
}

const haveLegInCommon = (a: Stop, b: Stop): boolean => a.legs.some((leg) => b.legs.includes(leg));

const sharesWith = (a: Stop, b: Stop): boolean => {
  const office = ({ stage }: Stop) => (stage === 'intermediate' ? 'final' : stage);
  return a.desk === b.desk && a.informOnly === b.informOnly && office(a) === office(b) && !haveLegInCommon(a, b);
};

/** Whether a stop could be made at another's place, with the desks of its own path still in their order. */
function fitsAt(stops: readonly Stop[], stop: Stop, place: Stop): boolean {
  const offset = (one: Stop) => stops.indexOf(one) - stops.indexOf(place);
  return stops
    .filter((other) => haveLegInCommon(stop, other))
    .every((other) =>
      stop.after.includes(other) ? offset(other) < 0 : !other.after.includes(stop) || offset(other) > 0,
    );
}

function merged(stops: readonly Stop[], dropped: Stop, kept: Stop): Stop[] {
  const precedes = (a: Stop, b: Stop) => stops.indexOf(a) < stops.indexOf(b);
  for (const other of stops.filter((one) => one === kept || one.after.includes(dropped))) {
    other.after = unique([...other.after, ...dropped.after, kept]).filter(
      (one) => one !== dropped && precedes(one, other),
    );
  }
  const both = precedes(dropped, kept) ? [dropped, kept] : [kept, dropped];
  kept.legs = both.flatMap(({ legs }) => legs);
  kept.conditions = unique(both.flatMap(({ conditions }) => conditions));
  return stops.filter((one) => one !== dropped);
}

/**
 * A desk that two legs share is asked once: at the later place, so that a dean still follows both heads, or else at
 * the earlier. Where neither would keep both paths in their order, it is asked twice.
 */
function withoutRepeats(all: readonly Stop[]): readonly Stop[] {
  let stops = all;
  for (const stop of all.toReversed()) {
    const later = stops.slice(stops.indexOf(stop) + 1).find((other) => sharesWith(stop, other));
    if (later && fitsAt(stops, stop, later)) stops = merged(stops, stop, later);
    else if (later && fitsAt(stops, later, stop)) stops = merged(stops, later, stop);
  }
  return stops;
}

/** Leaves out what a stop follows only by way of another, so that `after` names just the desks directly before it. */
function directlyBefore(stop: Stop): Stop[] {
  const further = new Set(stop.after.flatMap((one) => one.after));
  for (const one of further) for (const earlier of one.after) further.add(earlier);
  return stop.after.filter((one) => !further.has(one));
}

/** Puts the desks that a document calls for before its processing, unless they approve it anyway. */
function withExtraDesks(stops: readonly Stop[], extras: readonly ExtraDesk[], path: Path): readonly Stop[] {
  const all = [...stops];
  for (const { desk, because } of extras) {
    if (all.some((stop) => stop.desk === desk && !stop.informOnly && stop.stage !== 'posting')) continue;
    const place = all.findLastIndex((stop) => stop.because || ['department', 'research'].includes(stop.stage)) + 1;
    const after = all.slice(0, place);
    const extra: Stop = {
      stage: 'intermediate',
      desk,
      path,
      informOnly: false,
      because,
      legs: [],
      conditions: [],
      after,
    };
    for (const later of all.slice(place)) later.after = [...later.after, extra];
    all.splice(place, 0, extra);
  }
  return all;
}

function reasonOf({ stage, legs, conditions, because }: Stop): string {
  if (because) return because;
  if (stage === 'posting') return 'It posts after the last approval.';
  const charged = `${stage === 'research' ? 'a sponsored account at ' : ''}${listed(legs.map((leg) => leg.name))}`;
  const cause = legs.some(({ charges }) => charges.length > 0) ? `It charges ${charged}` : 'It needs a second person';
  return `${[cause, ...conditions].join(', and ')}.`;
}

function routeOf(lookups: Lookups, stops: readonly Stop[]): Route {
  const idOf = (stop: Stop) => `s${stops.indexOf(stop) + 1}`;
  return stops.map((stop): RouteStep => {
    const { stage, path } = stop;
    const desk = lookups.get(desks, stop.desk);
    return {
      id: idOf(stop),
      after: directlyBefore(stop).map(idOf).sort(),
      stage,
      desk: desk.code,
      deskName: desk.name,
      officeName: lookups.get(offices, desk.office).name,
      path: path.code,
      pathName: path.name,
      pathVersion: path.version,
      reason: reasonOf(stop),
      processes: ['department', 'research'].includes(stage)
        ? []
        : unique(stop.legs.flatMap((leg) => leg.charges.map(({ member }) => member))),
      asks: stop.informOnly ? 'fyi' : 'approval',
      needs: stage === 'posting' ? 'any' : (desk.needs ?? 'any'),
      coverable: path.samePersonOnce && stage !== 'posting',
      ...NOT_STARTED,
    };
  });
}

const noPath = (message: string) => problem('no_path', null, message, 'Ask an administrator to publish a path for it.');

/** Where a document would go if it were submitted now. Other `paths` than the live ones can be tried. */
export function planRoute(
  lookups: Lookups,
  type: DocumentType,
  routable: Routable,
  paths: readonly Path[] = lookups.paths,
): Plan {
  const legs = legsOf(lookups, paths, type, routable.routeBy);
  const final = legs.at(-1)?.path;
  const stops: Stop[] = [];
  const passedBy: Plan['passedBy'][number][] = [];

  for (const leg of legs) {
    const { path, stage } = leg;
    if (!path) continue;
    const circumstances = circumstancesOf(lookups, routable, leg);
    const earlierLegs = stage === 'department' && final?.sideBySide ? [] : [...stops];
    const own: Stop[] = [];
    for (const group of groupsOf(path.steps)) {
      const after = [...earlierLegs, ...own];
      for (const step of group) {
        const conditions = conditionsOf(step);
        const unmet = conditions.filter((condition) => !condition.holds(circumstances)).map(({ words }) => words);
        if (unmet.length > 0)
          passedBy.push({
            deskName: lookups.get(desks, step.desk).name,
            pathName: path.name,
            reason: `Only if ${unmet.join(', and ')}.`,
          });
        else
          own.push({
            stage,
            desk: step.desk,
            path,
            informOnly: step.informOnly,
            legs: [leg],
            conditions: conditions.map(({ words }) => words),
            after,
          });
      }
    }
    stops.push(...own);
  }

  const problems = legs
    .filter((leg) => !leg.path)
    .map(({ stage, name }) => noPath(`No ${PATH_STAGES[stage].toLowerCase()} path serves ${name}.`));
  if (problems.length === 0 && stops.every((stop) => stop.informOnly))
    problems.push(noPath('No desk would be asked to approve this.'));
  if (final?.postingDesk) {
    stops.push({
      stage: 'posting',
      desk: final.postingDesk,
      path: final,
      informOnly: false,
      legs: legs.slice(-1),
      conditions: [],
      after: [...stops],
    });
  }
  const once = withoutRepeats(stops);
  const route = routeOf(lookups, final ? withExtraDesks(once, routable.extraDesks ?? [], final) : once);
  return { route, passedBy, problems };
}
