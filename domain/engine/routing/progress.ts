import type { Lookups } from '../tables/lookups.ts';
import { afterBusinessDays } from './business-days.ts';
import { BLOCKING } from './requests.ts';
import { type AdHoc, isOpen, NOT_STARTED, type RouteStep, type Routing } from './route.ts';
import { desks } from './tables.ts';

// How a route moves. Each function takes a document's routing and returns the next.

export interface Moment {
  readonly at: string;
  readonly lookups: Lookups;
}

export const withStep = (routing: Routing, id: string, changes: Partial<RouteStep>): Routing => ({
  adHoc: routing.adHoc,
  route: routing.route.map((step) => (step.id === id ? { ...step, ...changes } : step)),
});

export const withAdHoc = (routing: Routing, id: string, changes: Partial<AdHoc>): Routing => ({
  route: routing.route,
  adHoc: routing.adHoc.map((request) => (request.id === id ? { ...request, ...changes } : request)),
});

/** When to remind next, counting from now. */
export function reminderAfter({ at, lookups }: Moment, desk: string | null): string | null {
  return afterBusinessDays(lookups, at, lookups.find(desks, desk)?.remindAfter ?? lookups.institution.remindAfter);
}

export const timersOf = (moment: Moment, desk: string): Pick<RouteStep, 'remindAt' | 'escalateAt'> => ({
  remindAt: reminderAfter(moment, desk),
  escalateAt: afterBusinessDays(moment.lookups, moment.at, moment.lookups.get(desks, desk).escalateAfter),
});

const opened = ({ kind }: Pick<AdHoc, 'kind'>, moment: Moment) =>
  ({
    status: 'open',
    openedAt: moment.at,
    remindAt: BLOCKING.includes(kind) ? reminderAfter(moment, null) : null,
  }) as const;

/** Sent at once, unless it is named on a draft. */
export function addAdHoc(
  routing: Routing,
  request: Pick<AdHoc, 'kind' | 'from'> & Partial<AdHoc>,
  moment: Moment,
): Routing {
  const waiting: AdHoc = {
    id: `r${routing.adHoc.length + 1}`,
    to: null,
    desk: null,
    comment: null,
    onDraft: false,
    pauses: null,
    status: 'pending',
    answer: null,
    openedAt: null,
    closedAt: null,
    closedBy: null,
    remindAt: null,
    ...request,
  };
  return {
    route: routing.route,
    adHoc: [...routing.adHoc, waiting.onDraft ? waiting : { ...waiting, ...opened(waiting, moment) }],
  };
}

/** A recommendation that nobody waits for any more is withdrawn with the request that asked for it. */
export function closeRequest(
  routing: Routing,
  id: string,
  by: string | null,
  at: string,
  how: Partial<RouteStep> | Partial<AdHoc> = {},
): Routing {
  const closed = { status: 'done', closedBy: by, closedAt: at, ...how };
  const next = withAdHoc(withStep(routing, id, closed as Partial<RouteStep>), id, closed as Partial<AdHoc>);
  return withdrawRequests(next, (request) => request.pauses === id, at);
}

export function withdrawRequests({ route, adHoc }: Routing, which: (request: AdHoc) => boolean, at: string): Routing {
  const isLive = (request: AdHoc) => request.status === 'open' || request.status === 'pending';
  return {
    route,
    adHoc: adHoc.map((request) =>
      isLive(request) && which(request) ? { ...request, status: 'withdrawn', closedAt: at } : request,
    ),
  };
}

function openReadySteps(start: Routing, moment: Moment): Routing {
  let routing = start;
  const isDone = (id: string) => routing.route.some((step) => step.id === id && step.status === 'done');
  for (const { id, status, after, asks, desk, stage, reason } of start.route) {
    if (status !== 'pending' || !after.every(isDone)) continue;
    const { at } = moment;
    if (asks === 'fyi') {
      routing = addAdHoc(
        withStep(routing, id, { status: 'done', openedAt: at, closedAt: at }),
        { kind: 'fyi', from: null, desk, comment: reason },
        moment,
      );
    } else {
      // The posting desk is not asked unless posting fails, so its time does not run yet.
      routing = withStep(routing, id, {
        status: 'open',
        openedAt: at,
        ...(stage !== 'posting' && timersOf(moment, desk)),
      });
    }
  }
  return routing;
}

/** Opens every step whose turn has come, unless an added approval is still out. */
export const moveOn = (routing: Routing, moment: Moment): Routing =>
  routing.adHoc.some((request) => request.kind === 'fya' && isOpen(request))
    ? routing
    : openReadySteps(routing, moment);

/** Nobody is asked any more. */
export function abandon(routing: Routing, at: string): Routing {
  const route = routing.route.map((step) =>
    isOpen(step) || step.status === 'pending' ? { ...step, status: 'unreached' as const } : step,
  );
  return withdrawRequests({ route, adHoc: routing.adHoc }, () => true, at);
}

/** No approval survives. Those whom the preparer named on the draft will be asked again, unless that was revoked. */
export function backToDraft(routing: Routing, at: string): Routing {
  const again = {
    status: 'pending',
    answer: null,
    openedAt: null,
    closedAt: null,
    closedBy: null,
    remindAt: null,
  } as const;
  const { adHoc } = withdrawRequests(routing, (request) => !request.onDraft, at);
  return {
    route: [],
    adHoc: adHoc.map((request) =>
      request.onDraft && request.status !== 'withdrawn' ? { ...request, ...again } : request,
    ),
  };
}

export function begin(routing: Routing, route: Routing['route'], moment: Moment): Routing {
  const adHoc = backToDraft(routing, moment.at).adHoc.map((request) =>
    request.status === 'pending' ? { ...request, ...opened(request, moment) } : request,
  );
  return moveOn({ route, adHoc }, moment);
}

/** Asks a step again, with those beside it. Every approval from there on is needed afresh. */
export function rewindTo(routing: Routing, target: RouteStep, moment: Moment): Routing {
  const again = new Set<string>();
  for (const step of routing.route) {
    if (step.after.join() === target.after.join() || step.after.some((id) => again.has(id))) again.add(step.id);
  }
  const route = routing.route.map((step) => (again.has(step.id) ? { ...step, ...NOT_STARTED } : step));
  return openReadySteps(
    withdrawRequests({ route, adHoc: routing.adHoc }, ({ pauses }) => again.has(pauses ?? ''), moment.at),
    moment,
  );
}
