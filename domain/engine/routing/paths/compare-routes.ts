import { type Route, type RouteStep, stepsBefore } from '../route.ts';

/** How a step stands to another route: `unique` if that one lacks it, `moved` if it follows other desks there. */
export type Contrast = 'same' | 'unique' | 'moved';

/** The same in any route that has the step. A desk can be asked twice, so its turns are counted. */
function identityOf(route: Route, step: RouteStep): string {
  const kindOf = ({ stage, desk, asks }: RouteStep) => `${stage} ${desk} ${asks}`;
  return `${kindOf(step)} ${route.filter((other) => kindOf(other) === kindOf(step)).indexOf(step)}`;
}

const predecessorsIn = (route: Route): Map<string, string[]> =>
  new Map(
    route.map((step) => [identityOf(route, step), stepsBefore(route, step).map((one) => identityOf(route, one))]),
  );

/** Gives a step's contrast. A step has not moved just because another was added or removed before it. */
export function contrastWith(other: Route, route: Route): (step: RouteStep) => Contrast {
  const [here, there] = [predecessorsIn(route), predecessorsIn(other)];
  const shared = (identities: string[] = []) => String(identities.filter((id) => here.has(id) && there.has(id)).sort());
  return (step) => {
    const identity = identityOf(route, step);
    if (!there.has(identity)) return 'unique';
    return shared(here.get(identity)) === shared(there.get(identity)) ? 'same' : 'moved';
  };
}
